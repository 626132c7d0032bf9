#include "multigrid/SlicedMatrix.hpp"

#include "multigrid/Columns.hpp"
#include "multigrid/Vectorised.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <type_traits>

namespace vofcheck {

namespace {

using namespace sliced;

using Lanes __attribute__((vector_size(32))) = int;

/// The lanes moved up by `By` places, or down if that is negative, with `fill` in the places that are freed.
template <int By>
[[gnu::always_inline]] inline Floats shifted(const Floats& values, float fill) {
    constexpr auto from = [](int lane) { return lane - By >= 0 && lane - By < lanes ? lane - By : lanes; };
#ifdef __clang__
    return __builtin_shufflevector(values, Floats{} + fill, from(0), from(1), from(2), from(3), from(4), from(5),
                                   from(6), from(7));
#else
    return __builtin_shuffle(values, Floats{} + fill,
                             Lanes{from(0), from(1), from(2), from(3), from(4), from(5), from(6), from(7)});
#endif
}

/// Solves x_i = sum_i + share_i x_(i - Way) in one slice by doubling, so that a slice waits for the one before it
/// only in its last step. `last` is the value before the slice, and becomes the one at its end.
template <int Way>
[[gnu::always_inline]] inline Floats followChain(Floats sum, Floats share, float& last) {
    sum += share * shifted<Way>(sum, 0);
    share *= shifted<Way>(share, 1);
    sum += share * shifted<2 * Way>(sum, 0);
    share *= shifted<2 * Way>(share, 1);
    sum += share * shifted<4 * Way>(sum, 0);
    share *= shifted<4 * Way>(share, 1);
    constexpr int end = Way > 0 ? lanes - 1 : 0;
    const Floats solution = sum + share * last;
    last = sum[end] + share[end] * last;
    return solution;
}

VOFCHECK_VECTORISED void sweepSlicesUp(const SlicedMatrix& matrix, const float* source, float* solution) {
    const float* weights = columnWeights(matrix, matrix.single);
    float last = 0;
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += lanes) {
        readSlicesAhead<1>(base, source, solution, matrix.inverse.data(), matrix.single.all.data());
        Floats sum = packAt(source + base);
        addColumnsTo<1>(sum, matrix, weights, matrix.earlier, slice, solution);
        sum = sum * packAt(matrix.inverse.data() + base) + denormalGuard;
        const Floats share = packAt(&matrix.single.all[base]) * packAt(matrix.inverse.data() + base);
        *reinterpret_cast<Floats*>(solution + base) = followChain<1>(sum, share, last);
    }
}

/// After that sweep the residual is what it left out: the later columns, and the chain from above.
VOFCHECK_VECTORISED void residualOfSlices(const SlicedMatrix& matrix, const float* solution, float* residual) {
    const float* weights = columnWeights(matrix, matrix.single);
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += lanes) {
        readSlicesAhead<1>(base, solution + matrix.reach, residual, matrix.single.all.data());
        Floats sum = packAt(&matrix.single.all[base + 1]) * packAt(solution + base + 1);
        addColumnsTo<1>(sum, matrix, weights, matrix.later, slice, solution);
        *reinterpret_cast<Floats*>(residual + base) = sum;
    }
}

VOFCHECK_VECTORISED void sweepSlicesDown(const SlicedMatrix& matrix, const float* source, float* solution) {
    const float* weights = columnWeights(matrix, matrix.single);
    float last = 0;
    for (int slice = matrix.slices - 1; slice >= 0; --slice) {
        const int base = slice * lanes;
        readSlicesAhead<-1>(base, source, solution - matrix.reach, matrix.inverse.data(), matrix.single.all.data());
        Floats sum = packAt(source + base) + packAt(&matrix.single.all[base]) * packAt(solution + base - 1);
        addColumnsTo<-1>(sum, matrix, weights, matrix.earlier, slice, solution);
        addColumnsTo<-1>(sum, matrix, weights, matrix.later, slice, solution);
        sum *= packAt(matrix.inverse.data() + base);
        const Floats share = packAt(&matrix.single.all[base + 1]) * packAt(matrix.inverse.data() + base);
        *reinterpret_cast<Floats*>(solution + base) = followChain<-1>(sum, share, last);
    }
}

/// In differences, because a nearly constant vector would otherwise cancel to nothing.
template <class T>
[[gnu::always_inline]] inline void multiplyAny(const SlicedMatrix& matrix, const SlicedMatrix::Weights<T>& weights,
                                               const T* values, T* image) {
    using Values = typename Pack<T>::Type;
    const T* inColumns = columnWeights(matrix, weights);
    // In double precision a slice fills two packs. In single, the compiler drops the second.
    constexpr int half = sizeof(Values) / sizeof(T) % lanes;
    const T* const chain = weights.all.data();
    const T* const rowSum = weights.rowSum.data();
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += lanes) {
        readSlicesAhead<1>(base, chain, rowSum, image, values + matrix.reach);
        const Values lowOwn = packAt(values + base);
        const Values highOwn = packAt(values + base + half);
        const auto start = [&](int cell, const Values& own) __attribute__((always_inline)) {
            return packAt(rowSum + cell) * own + packAt(chain + cell) * (own - packAt(values + cell - 1)) +
                   packAt(chain + cell + 1) * (own - packAt(values + cell + 1));
        };
        Values low = start(base, lowOwn);
        Values high = start(base + half, highOwn);
        const auto addColumn = [&](const T* column, auto farOf) __attribute__((always_inline)) {
            low += packAt(column) * (lowOwn - farOf(0));
            high += packAt(column + half) * (highOwn - farOf(half));
        };
        forEachColumn<1>(matrix, inColumns, matrix.earlier, slice, values, addColumn);
        forEachColumn<1>(matrix, inColumns, matrix.later, slice, values, addColumn);
        *reinterpret_cast<Values*>(image + base) = low;
        *reinterpret_cast<Values*>(image + base + half) = high;
    }
}
VOFCHECK_VECTORISED void multiplySlices(const SlicedMatrix& matrix, const float* values, float* image) {
    multiplyAny(matrix, matrix.single, values, image);
}
VOFCHECK_VECTORISED void multiplySlices(const SlicedMatrix& matrix, const double* values, double* image) {
    multiplyAny(matrix, matrix.exact, values, image);
}

/// Sets `weights` from the edges that `edgeIn` names, and `sums` to the sum of each cell's. Returns whether any is off
/// its value in `former` by more than the share `drift`.
template <class T>
[[gnu::always_inline]] inline bool fillAny(const SlicedMatrix& matrix, const int* edgeIn, const double* edges,
                                           T* weights, double* sums, const float* former, double drift) {
    using Values = Doubles;
    using Singles __attribute__((vector_size(16), aligned(4), may_alias)) = float;
    Values excess{};
    const auto take = [&](std::ptrdiff_t place) __attribute__((always_inline)) {
        const auto of = [&](int lane) __attribute__((always_inline)) {
            const double* const edge = edges + edgeIn[place + lane];
            __builtin_prefetch(edge + 512);
            return *edge;
        };
        const Values values{of(0), of(1), of(2), of(3)};
        if constexpr (std::is_same_v<T, double>) {
            const Values change =
                values - __builtin_convertvector(*reinterpret_cast<const Singles*>(former + place), Values);
            const Values over = change * change - drift * drift * values * values;
            excess = over > excess ? over : excess;
            *reinterpret_cast<Values*>(weights + place) = values;
        } else {
            *reinterpret_cast<Singles*>(weights + place) = __builtin_convertvector(values, Singles);
        }
        return values;
    };
    const std::ptrdiff_t chain = (matrix.slices + 1L) * lanes;
    Values before = take(0);
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += lanes) {
        readSlicesAhead<1>(base, edgeIn, weights, former, sums);
        const Values middle = take(base + 4);
        const Values after = take(base + lanes);
        Values low = before + Values{before[1], before[2], before[3], middle[0]};
        Values high = middle + Values{middle[1], middle[2], middle[3], after[0]};
        for (const Sides* side : {&matrix.earlier, &matrix.later}) {
            for (std::ptrdiff_t index = (*side)[slice].firstColumn; index < (*side)[slice + 1].firstColumn; ++index) {
                readSlicesAhead<1>(chain + index * lanes, edgeIn, weights, former);
                low += take(chain + index * lanes);
                high += take(chain + index * lanes + 4);
            }
        }
        *reinterpret_cast<Values*>(sums + base) = low;
        *reinterpret_cast<Values*>(sums + base + 4) = high;
        before = after;
    }
    return excess[0] + excess[1] + excess[2] + excess[3] > 0;
}
VOFCHECK_VECTORISED void fillSlices(SlicedMatrix& matrix, const int* edgeIn, const double* edges, double* sums) {
    fillAny(matrix, edgeIn, edges, matrix.single.all.data(), sums, matrix.single.all.data(), 0);
}
VOFCHECK_VECTORISED bool fillSlices(SlicedMatrix& matrix, const int* edgeIn, const double* edges, double* sums,
                                    double drift) {
    return fillAny(matrix, edgeIn, edges, matrix.exact.all.data(), sums, matrix.single.all.data(), drift);
}

} // namespace

SlicedMatrix::SlicedMatrix(const GraphLaplacian& graph, bool isExact, Order order)
    : cells(graph.size()), slices((cells + lanes - 1) / lanes), hasChain(order == Order::given), inverse(cells),
      sums_(cells), edgeIn_((slices + 1) * lanes, -1) {
    const Rows rows(graph);
    earlier = addSide(rows, true);
    later = addSide(rows, false);
    single = {Aligned<float>(edgeIn_.size()), Padded<float>(cells)};
    if (isExact) {
        exact = {Aligned<double>(single.all.size()), Padded<double>(cells)};
    }
}

Sides SlicedMatrix::addSide(const Rows& rows, bool isEarlier) {
    Sides sides{{static_cast<int>(columns.size()), true}};
    std::vector<Entry> entries;
    for (int base = 0; base < cells; base += lanes) {
        entries.clear();
        for (int cell = base; cell < std::min(base + lanes, cells); ++cell) {
            for (int entry = rows.start[cell]; entry < rows.start[cell + 1]; ++entry) {
                const int far = rows.cell[entry];
                reach = std::max(reach, far - cell);
                const bool isInChain = hasChain && std::abs(far - cell) == 1;
                if (isInChain && far < cell && isEarlier) {
                    assign(cell, cell, rows.edge[entry]);
                } else if (!isInChain && (far < base) == isEarlier) {
                    entries.push_back({cell, far, rows.edge[entry]});
                }
            }
        }
        sides.back().isConsecutive = addColumns(base, entries);
        sides.push_back({static_cast<int>(columns.size()), true});
    }
    return sides;
}

void SlicedMatrix::assign(int slot, int cell, int edge) {
    if (edgeIn_[slot] < 0) {
        edgeIn_[slot] = edge;
    } else {
        doubled_.push_back({slot, cell, edge});
    }
}

bool SlicedMatrix::addColumns(int base, const std::vector<Entry>& entries) {
    std::array<int, lanes> counts{};
    for (const Entry& entry : entries) {
        ++counts[entry.cell - base];
    }
    const int widest = *std::max_element(counts.begin(), counts.end());
    const auto first = static_cast<int>(columns.size());
    const auto consecutiveColumn = [&](const Entry& entry) {
        const int from = base + entry.far - entry.cell;
        const auto same = std::find(columns.begin() + first, columns.end(), from);
        const auto index = static_cast<int>(same - columns.begin());
        if (same == columns.end()) {
            columns.push_back(from);
        }
        return index;
    };

    // A scattered column costs about as much as two consecutive ones.
    const bool isRegular = std::all_of(entries.begin(), entries.end(), [&](const Entry& entry) {
        return consecutiveColumn(entry) - first < 2 * widest;
    });
    if (!isRegular) {
        columns.resize(first);
        for (int column = 0; column < widest; ++column) {
            columns.push_back(static_cast<int>(scattered.size()));
            scattered.insert(scattered.end(), lanes, base);
        }
    }
    edgeIn_.resize((slices + 1 + columns.size()) * lanes, -1);
    counts = {};
    for (const Entry& entry : entries) {
        const int lane = entry.cell - base;
        const int column = isRegular ? consecutiveColumn(entry) : first + counts[lane]++;
        if (!isRegular) {
            scattered[columns[column] + lane] = entry.far;
        }
        assign((slices + 1 + column) * lanes + lane, entry.cell, entry.edge);
    }
    return isRegular;
}

template <class T>
void SlicedMatrix::addRest(const GraphLaplacian& graph, Weights<T>& weights) {
    for (const auto& [slot, cell, edge] : doubled_) {
        weights.all[slot] += static_cast<T>(graph.weights[edge]);
        sums_[cell] += graph.weights[edge];
        sums_[cell - 1] += slot == cell ? graph.weights[edge] : 0;
    }
    for (const GraphLaplacian::Link& link : graph.links) {
        for (std::size_t face = 0; face < link.cells.size(); ++face) {
            sums_[link.cells[face]] += link.weights[face];
        }
    }
}

void SlicedMatrix::refresh(const GraphLaplacian& graph) {
    if (exact.all.empty()) {
        fillSlices(*this, edgeIn_.data(), graph.weights.data(), sums_.data());
        addRest(graph, single);
    } else {
        std::copy(exact.all.begin(), exact.all.end(), single.all.begin());
    }
    for (int cell = 0; cell < cells; ++cell) {
        const auto diagonal = static_cast<float>(graph.rowSum[cell] + sums_[cell]);
        single.rowSum[cell] = static_cast<float>(graph.rowSum[cell]);
        inverse[cell] = diagonal > 0 ? 1 / diagonal : 0;
    }
}

bool SlicedMatrix::refreshExact(GraphLaplacian& graph, const double* diagonal, double drift) {
    bool hasDrifted = fillSlices(*this, edgeIn_.data(), graph.weights.data(), sums_.data(), drift);
    addRest(graph, exact);
    for (int cell = 0; cell < cells; ++cell) {
        // What is left of a row of a pure Laplacian is round-off.
        const double rest = diagonal[cell] - sums_[cell];
        const double rowSum = std::abs(rest) > 1e-14 * std::abs(diagonal[cell]) ? rest : 0;
        graph.rowSum[cell] = exact.rowSum[cell] = rowSum;
        hasDrifted |= std::abs(rowSum - single.rowSum[cell]) > drift * std::abs(rowSum);
    }
    return hasDrifted;
}

void SlicedMatrix::sweepUp(const Padded<float>& source, Padded<float>& solution, Padded<float>& residual) const {
    sweepSlicesUp(*this, source.data(), solution.data());
    residualOfSlices(*this, solution.data(), residual.data());
}

void SlicedMatrix::sweepDown(const Padded<float>& source, Padded<float>& solution) const {
    sweepSlicesDown(*this, source.data(), solution.data());
}

void SlicedMatrix::multiply(const Padded<float>& values, Padded<float>& image) const {
    multiplySlices(*this, values.data(), image.data());
}

void SlicedMatrix::multiply(const Padded<double>& values, Padded<double>& image) const {
    multiplySlices(*this, values.data(), image.data());
}

} // namespace vofcheck
