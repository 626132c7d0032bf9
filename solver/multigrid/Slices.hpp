// How a pass over a SlicedMatrix reads the columns of one slice.
#pragma once

#include "multigrid/SlicedMatrix.hpp"
#include "simd/Dispatch.hpp"

namespace vofcheck::sliced {

inline constexpr int width = SlicedMatrix::width;
using Floats = Lanes<float, width>;
using Sides = std::vector<SlicedMatrix::Side>;

/// Added in a sweep, it keeps a solution that decays away from its source out of the slow denormal numbers.
inline constexpr float denormalGuard = 1e-25F;

/// How far ahead a pass asks for the values of its cells. The processor's own prefetching loses track of a pass that
/// goes down the slices and up their columns.
inline constexpr int cellsAhead = 48 * width;

/// As many values as a register holds: a slice in single precision, and half of one in double.
template <class T>
auto packAt(const T* values) {
    return load<sizeof(Floats) / sizeof(T)>(values);
}

template <class T>
const T* columnWeights(const SlicedMatrix& matrix, const SlicedMatrix::Weights<T>& weights) {
    return weights.all.data() + (matrix.slices + 1) * width;
}

/// Calls visit(the column's weights, farOf) for a slice's columns on one side. farOf(lane) is a pack of the values
/// across the edges, from that lane on. `Way` is 1 in a pass that goes up, and -1 in one that goes down.
template <int Way, class T, class Visit>
void forEachColumn(const SlicedMatrix& matrix, const T* weights, const Sides& sides, int slice, const T* values,
                   Visit visit) {
    constexpr std::ptrdiff_t ahead = Way * 160;
    const int* const columns = matrix.columns.data();
    const std::ptrdiff_t end = sides[slice + 1].firstColumn;
    readAhead(ahead, columns + end);
    if (sides[slice].isConsecutive) {
        for (std::ptrdiff_t index = sides[slice].firstColumn; index < end; ++index) {
            readAhead(ahead * width, weights + index * width);
            visit(weights + index * width, [&](int lane) { return packAt(values + columns[index] + lane); });
        }
        return;
    }
    for (std::ptrdiff_t index = sides[slice].firstColumn; index < end; ++index) {
        const int* const far = matrix.scattered.data() + columns[index];
        readAhead(ahead * width, weights + index * width, far);
        visit(weights + index * width, [&](int first) {
            return lanesOf<sizeof(Floats) / sizeof(T)>([&](int lane) { return values[far[first + lane]]; });
        });
    }
}

/// Adds weight times far value.
template <int Way>
void addColumnsTo(Floats& sum, const SlicedMatrix& matrix, const Sides& sides, int slice, const float* values) {
    forEachColumn<Way>(matrix, columnWeights(matrix, matrix.single), sides, slice, values,
                       [&](const float* column, auto farOf) { sum += packAt(column) * farOf(0); });
}

} // namespace vofcheck::sliced
