#include "multigrid/SlicedMatrix.hpp"

#include "multigrid/Slices.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <type_traits>

namespace vofcheck {

namespace {

using namespace sliced;

/// The lanes moved up by `By` places, or down if that is negative, with `fill` in the places that are freed.
template <int By>
Floats shifted(const Floats& values, float fill) {
    constexpr auto from = [](int lane) { return lane - By >= 0 && lane - By < width ? lane - By : width; };
    return pick<from(0), from(1), from(2), from(3), from(4), from(5), from(6), from(7)>(values, Floats{} + fill);
}

/// Solves x_i = sum_i + share_i x_(i - Way) in one slice by doubling, so that a slice waits for the one before it
/// only in its last step. `last` is the value before the slice, and becomes the one at its end.
template <int Way>
inline Floats followChain(Floats sum, Floats share, float& last) {
    sum += share * shifted<Way>(sum, 0);
    share *= shifted<Way>(share, 1);
    sum += share * shifted<2 * Way>(sum, 0);
    share *= shifted<2 * Way>(share, 1);
    sum += share * shifted<4 * Way>(sum, 0);
    share *= shifted<4 * Way>(share, 1);
    constexpr int end = Way > 0 ? width - 1 : 0;
    const Floats solution = sum + share * last;
    last = sum[end] + share[end] * last;
    return solution;
}

/// In differences, because a nearly constant vector would otherwise cancel to nothing.
template <class T>
void multiplySlices(const SlicedMatrix& matrix, const SlicedMatrix::Weights<T>& weights, const T* values, T* image) {
    using Values = decltype(packAt(values));
    const T* inColumns = columnWeights(matrix, weights);
    // In double precision a slice fills two packs. In single, the compiler drops the second.
    constexpr int half = sizeof(Values) / sizeof(T) % width;
    const T* const chain = weights.all.data();
    const T* const rowSum = weights.rowSum.data();
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += width) {
        readAhead(base + cellsAhead, chain, rowSum, image, values + matrix.reach);
        const Values lowOwn = packAt(values + base);
        const Values highOwn = packAt(values + base + half);
        const auto start = [&](int cell, const Values& own) {
            return packAt(rowSum + cell) * own + packAt(chain + cell) * (own - packAt(values + cell - 1)) +
                   packAt(chain + cell + 1) * (own - packAt(values + cell + 1));
        };
        Values low = start(base, lowOwn);
        Values high = start(base + half, highOwn);
        const auto addColumn = [&](const T* column, auto farOf) {
            low += packAt(column) * (lowOwn - farOf(0));
            high += packAt(column + half) * (highOwn - farOf(half));
        };
        forEachColumn<1>(matrix, inColumns, matrix.earlier, slice, values, addColumn);
        forEachColumn<1>(matrix, inColumns, matrix.later, slice, values, addColumn);
        store(image + base, low);
        store(image + base + half, high);
    }
}
/// Sets `weights` from the edges that `edgeIn` names, and `sums` to the sum of each cell's. Returns whether any is off
/// its single value by more than the share `drift`.
template <class T>
bool fillSlices(const SlicedMatrix& matrix, const int* edgeIn, const double* edges, T* weights, double* sums,
                double drift) {
    using Doubles = Lanes<double, 4>;
    const float* const former = matrix.single.all.data();
    Doubles excess{};
    const auto take = [&](std::ptrdiff_t place) {
        const Doubles values = lanesOf<4>([&](int lane) {
            readAhead(512, edges + edgeIn[place + lane]);
            return edges[edgeIn[place + lane]];
        });
        const Doubles change = values - __builtin_convertvector(load<4>(former + place), Doubles);
        excess = larger(excess, change * change - drift * drift * values * values);
        using Stored = Lanes<T, 4>;
        store(weights + place, __builtin_convertvector(values, Stored));
        return values;
    };
    const std::ptrdiff_t chain = (matrix.slices + 1L) * width;
    Doubles before = take(0);
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += width) {
        readAhead(base + cellsAhead, edgeIn, weights, former, sums);
        const Doubles middle = take(base + 4);
        const Doubles after = take(base + width);
        Doubles low = before + pick<1, 2, 3, 4>(before, middle);
        Doubles high = middle + pick<1, 2, 3, 4>(middle, after);
        for (const Sides* side : {&matrix.earlier, &matrix.later}) {
            for (std::ptrdiff_t index = (*side)[slice].firstColumn; index < (*side)[slice + 1].firstColumn; ++index) {
                readAhead(chain + index * width + cellsAhead, edgeIn, weights, former);
                low += take(chain + index * width);
                high += take(chain + index * width + 4);
            }
        }
        store(sums + base, low);
        store(sums + base + 4, high);
        before = after;
    }
    return excess[0] + excess[1] + excess[2] + excess[3] > 0;
}

} // namespace

SlicedMatrix::SlicedMatrix(const GraphLaplacian& graph, bool isExact, Order order)
    : cells(graph.size()), slices((cells + width - 1) / width), hasChain(order == Order::given), inverse(cells),
      sums_(cells), edgeIn_((slices + 1) * width, -1) {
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
    for (int base = 0; base < cells; base += width) {
        entries.clear();
        for (int cell = base; cell < std::min(base + width, cells); ++cell) {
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
    std::array<int, width> counts{};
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
            scattered.insert(scattered.end(), width, base);
        }
    }
    edgeIn_.resize((slices + 1 + columns.size()) * width, -1);
    counts = {};
    for (const Entry& entry : entries) {
        const int lane = entry.cell - base;
        const int column = isRegular ? consecutiveColumn(entry) : first + counts[lane]++;
        if (!isRegular) {
            scattered[columns[column] + lane] = entry.far;
        }
        assign((slices + 1 + column) * width + lane, entry.cell, entry.edge);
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
        vectorised(
            [&] { fillSlices(*this, edgeIn_.data(), graph.weights.data(), single.all.data(), sums_.data(), 0); });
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
    bool hasDrifted = vectorised(
        [&] { return fillSlices(*this, edgeIn_.data(), graph.weights.data(), exact.all.data(), sums_.data(), drift); });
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

void SlicedMatrix::sweepUp(const float* source, float* solution, float* residual) const {
    vectorised([=] {
        const float* const chain = single.all.data();
        float last = 0;
        for (int slice = 0, base = 0; slice < slices; ++slice, base += width) {
            readAhead(base + cellsAhead, source, solution, inverse.data(), chain);
            Floats sum = packAt(source + base);
            addColumnsTo<1>(sum, *this, earlier, slice, solution);
            const Floats scale = packAt(inverse.data() + base);
            store(solution + base, followChain<1>(sum * scale + denormalGuard, packAt(chain + base) * scale, last));
        }
        // The residual is what the sweep left out: the later columns, and the chain from above.
        for (int slice = 0, base = 0; slice < slices; ++slice, base += width) {
            readAhead(base + cellsAhead, solution + reach, residual, chain);
            Floats sum = packAt(chain + base + 1) * packAt(solution + base + 1);
            addColumnsTo<1>(sum, *this, later, slice, solution);
            store(residual + base, sum);
        }
    });
}

void SlicedMatrix::sweepDown(const float* source, float* solution) const {
    vectorised([=] {
        const float* const chain = single.all.data();
        float last = 0;
        for (int slice = slices - 1; slice >= 0; --slice) {
            const int base = slice * width;
            readAhead(base - cellsAhead, source, solution - reach, inverse.data(), chain);
            Floats sum = packAt(source + base) + packAt(chain + base) * packAt(solution + base - 1);
            addColumnsTo<-1>(sum, *this, earlier, slice, solution);
            addColumnsTo<-1>(sum, *this, later, slice, solution);
            const Floats scale = packAt(inverse.data() + base);
            store(solution + base, followChain<-1>(sum * scale, packAt(chain + base + 1) * scale, last));
        }
    });
}

void SlicedMatrix::multiply(const Padded<float>& values, Padded<float>& image) const {
    vectorised([&] { multiplySlices(*this, single, values.data(), image.data()); });
}

void SlicedMatrix::multiply(const Padded<double>& values, Padded<double>& image) const {
    vectorised([&] { multiplySlices(*this, exact, values.data(), image.data()); });
}

} // namespace vofcheck
