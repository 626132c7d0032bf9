#include "multigrid/SlicedMatrix.hpp"

#include "multigrid/Vectorised.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace vofcheck {

namespace {

constexpr int lanes = SlicedMatrix::lanes;

/// As many values as one 256-bit register holds, at any address.
template <class T>
struct Pack;
template <>
struct Pack<float> {
    using Type __attribute__((vector_size(32), aligned(4), may_alias)) = float;
    static void gather(Type& pack, const float* values, const int* at) {
        pack = Type{values[at[0]], values[at[1]], values[at[2]], values[at[3]],
                    values[at[4]], values[at[5]], values[at[6]], values[at[7]]};
    }
};
template <>
struct Pack<double> {
    using Type __attribute__((vector_size(32), aligned(8), may_alias)) = double;
    static void gather(Type& pack, const double* values, const int* at) {
        pack = Type{values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
    }
};
using Floats = Pack<float>::Type;

template <class T>
inline const typename Pack<T>::Type& packAt(const T* values) {
    return *reinterpret_cast<const typename Pack<T>::Type*>(values);
}

template <class T>
inline const T* columnWeights(const SlicedMatrix& matrix, const SlicedMatrix::Weights<T>& weights) {
    return weights.all.data() + (matrix.slices + 1) * lanes;
}

/// Adds weight * (far value - own) of the columns [from, to), for the lanes from `lane` on.
template <class T>
[[gnu::always_inline]] inline void addColumnsTo(typename Pack<T>::Type& sum, const SlicedMatrix& matrix,
                                                const T* weights, int from, int to, const T* values,
                                                const typename Pack<T>::Type& own, int lane = 0) {
    for (int index = from; index < to; ++index) {
        const SlicedMatrix::Column column = matrix.columns[index];
        typename Pack<T>::Type far;
        if (column.isConsecutive) {
            far = packAt(values + column.first + lane);
        } else {
            Pack<T>::gather(far, values, &matrix.scattered[column.first + lane]);
        }
        sum += packAt(weights + index * lanes + lane) * (far - own);
    }
}

VOFCHECK_VECTORISED void sweepSlicesUp(const SlicedMatrix& matrix, const float* source, float* solution) {
    // Keeps a solution that decays away from its source out of the slow denormal numbers.
    constexpr float floor = 1e-25F;
    const float* weights = columnWeights(matrix, matrix.single);
    float last = 0;
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += lanes) {
        Floats sum = packAt(source + base);
        addColumnsTo(sum, matrix, weights, matrix.start[slice], matrix.middle[slice], solution, Floats{});
        sum = sum * packAt(matrix.inverse.data() + base) + floor;
        const Floats share = packAt(&matrix.single.all[base]) * packAt(matrix.inverse.data() + base);
#pragma GCC unroll 8
        for (int lane = 0; lane < lanes; ++lane) {
            solution[base + lane] = last = sum[lane] + share[lane] * last;
        }
    }
}

/// After that sweep the residual is what it left out: the later columns, and the chain from above.
VOFCHECK_VECTORISED void restrictSlices(const SlicedMatrix& matrix, const float* solution, const int* group,
                                        float* coarse) {
    const float* weights = columnWeights(matrix, matrix.single);
    for (int slice = 0, base = 0; slice < matrix.slices; ++slice, base += lanes) {
        Floats sum = packAt(&matrix.single.all[base + 1]) * packAt(solution + base + 1);
        addColumnsTo(sum, matrix, weights, matrix.middle[slice], matrix.start[slice + 1], solution, Floats{});
        for (int lane = 0; lane < std::min(lanes, matrix.cells - base); ++lane) {
            coarse[group[base + lane]] += sum[lane];
        }
    }
}

VOFCHECK_VECTORISED void sweepSlicesDown(const SlicedMatrix& matrix, const float* source, float* solution) {
    const float* weights = columnWeights(matrix, matrix.single);
    float last = 0;
    for (int slice = matrix.slices - 1; slice >= 0; --slice) {
        const int base = slice * lanes;
        Floats sum = packAt(source + base) + packAt(&matrix.single.all[base]) * packAt(solution + base - 1);
        addColumnsTo(sum, matrix, weights, matrix.start[slice], matrix.start[slice + 1], solution, Floats{});
        sum *= packAt(matrix.inverse.data() + base);
        const Floats share = packAt(&matrix.single.all[base + 1]) * packAt(matrix.inverse.data() + base);
#pragma GCC unroll 8
        for (int lane = lanes - 1; lane >= 0; --lane) {
            solution[base + lane] = last = sum[lane] + share[lane] * last;
        }
    }
}

/// In differences, because a nearly constant vector would otherwise cancel to nothing.
template <class T>
[[gnu::always_inline]] inline void multiplyAny(const SlicedMatrix& matrix, const SlicedMatrix::Weights<T>& weights,
                                               const T* values, T* image) {
    using Values = typename Pack<T>::Type;
    const T* inColumns = columnWeights(matrix, weights);
    for (int slice = 0; slice < matrix.slices; ++slice) {
        for (int lane = 0; lane < lanes; lane += sizeof(Values) / sizeof(T)) {
            const int cell = slice * lanes + lane;
            const Values own = packAt(values + cell);
            Values sum = packAt(&weights.all[cell]) * (packAt(values + cell - 1) - own) +
                         packAt(&weights.all[cell + 1]) * (packAt(values + cell + 1) - own);
            addColumnsTo(sum, matrix, inColumns, matrix.start[slice], matrix.start[slice + 1], values, own, lane);
            *reinterpret_cast<Values*>(image + cell) = packAt(weights.rowSum.data() + cell) * own - sum;
        }
    }
}
VOFCHECK_VECTORISED void multiplySlices(const SlicedMatrix& matrix, const float* values, float* image) {
    multiplyAny(matrix, matrix.single, values, image);
}
VOFCHECK_VECTORISED void multiplySlices(const SlicedMatrix& matrix, const double* values, double* image) {
    multiplyAny(matrix, matrix.exact, values, image);
}

VOFCHECK_VECTORISED bool differ(const double* exact, const float* single, std::size_t size, double share) {
    double excess = 0;
#pragma omp simd reduction(+ : excess)
    for (std::size_t i = 0; i < size; ++i) {
        const double over = std::abs(exact[i] - single[i]) - share * std::abs(exact[i]);
        excess += over + std::abs(over);
    }
    return excess > 0;
}

} // namespace

SlicedMatrix::SlicedMatrix(const GraphLaplacian& graph, bool isExact)
    : cells(graph.size()), slices((cells + lanes - 1) / lanes), inverse(cells), edgeIn_((slices + 1) * lanes, -1) {
    const Rows rows(graph);
    std::array<std::vector<Entry>, 2> entries;
    for (int base = 0; base < cells; base += lanes) {
        for (int cell = base; cell < std::min(base + lanes, cells); ++cell) {
            for (int entry = rows.start[cell]; entry < rows.start[cell + 1]; ++entry) {
                const int far = rows.cell[entry];
                if (far == cell - 1) {
                    assign(cell, rows.edge[entry]);
                } else if (far != cell + 1) {
                    entries[far < base ? 0 : 1].push_back({cell, far, rows.edge[entry]});
                }
            }
        }
        start.push_back(static_cast<int>(columns.size()));
        addColumns(base, entries[0]);
        middle.push_back(static_cast<int>(columns.size()));
        addColumns(base, entries[1]);
        entries[0].clear();
        entries[1].clear();
    }
    start.push_back(static_cast<int>(columns.size()));
    single = {std::vector<float>(edgeIn_.size()), Padded<float>(cells)};
    if (isExact) {
        exact = {std::vector<double>(single.all.size()), Padded<double>(cells)};
    }
}

void SlicedMatrix::assign(int slot, int edge) {
    if (edgeIn_[slot] < 0) {
        edgeIn_[slot] = edge;
    } else {
        doubled_.emplace_back(slot, edge);
    }
}

void SlicedMatrix::addColumns(int base, const std::vector<Entry>& entries) {
    std::array<int, lanes> counts{};
    for (const Entry& entry : entries) {
        ++counts[entry.cell - base];
    }
    const int widest = *std::max_element(counts.begin(), counts.end());
    const auto first = static_cast<int>(columns.size());
    const auto consecutiveColumn = [&](const Entry& entry) {
        const int from = base + entry.far - entry.cell;
        const auto same = std::find_if(columns.begin() + first, columns.end(),
                                       [=](const Column& column) { return column.first == from; });
        const auto index = static_cast<int>(same - columns.begin());
        if (same == columns.end()) {
            columns.push_back({true, from});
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
            columns.push_back({false, static_cast<int>(scattered.size())});
            scattered.insert(scattered.end(), lanes, base);
        }
    }
    edgeIn_.resize((slices + 1 + columns.size()) * lanes, -1);
    counts = {};
    for (const Entry& entry : entries) {
        const int lane = entry.cell - base;
        const int column = isRegular ? consecutiveColumn(entry) : first + counts[lane]++;
        if (!isRegular) {
            scattered[columns[column].first + lane] = entry.far;
        }
        assign((slices + 1 + column) * lanes + lane, entry.edge);
    }
}

template <class T>
void SlicedMatrix::fill(const GraphLaplacian& graph, Weights<T>& weights) const {
    std::transform(edgeIn_.begin(), edgeIn_.end(), weights.all.begin(),
                   [&](int edge) { return edge < 0 ? 0 : graph.weights[edge]; });
    for (const auto& [slot, edge] : doubled_) {
        weights.all[slot] += graph.weights[edge];
    }
    std::copy(graph.rowSum.begin(), graph.rowSum.end(), weights.rowSum.data());
}

void SlicedMatrix::refresh(const GraphLaplacian& graph) {
    fill(graph, single);
    const std::vector<double> diagonal = graph.diagonal();
    std::transform(diagonal.begin(), diagonal.end(), inverse.data(),
                   [](double value) { return value > 0 ? 1 / static_cast<float>(value) : 0; });
}

bool SlicedMatrix::refreshExact(const GraphLaplacian& graph, double drift) {
    fill(graph, exact);
    return differ(exact.all.data(), single.all.data(), exact.all.size(), drift) ||
           differ(exact.rowSum.data(), single.rowSum.data(), cells, drift);
}

void SlicedMatrix::sweepUp(const Padded<float>& source, Padded<float>& solution, const int* group,
                           float* coarse) const {
    sweepSlicesUp(*this, source.data(), solution.data());
    if (coarse != nullptr) {
        restrictSlices(*this, solution.data(), group, coarse);
    }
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
