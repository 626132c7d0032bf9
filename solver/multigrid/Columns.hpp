// How a pass over a SlicedMatrix reads the columns of one slice.
#pragma once

#include "multigrid/Pack.hpp"
#include "multigrid/SlicedMatrix.hpp"

namespace vofcheck::sliced {

inline constexpr int lanes = SlicedMatrix::lanes;

/// Added in a sweep, it keeps a solution that decays away from its source out of the slow denormal numbers.
inline constexpr float denormalGuard = 1e-25F;

using Sides = std::vector<SlicedMatrix::Side>;

template <class T>
inline const T* columnWeights(const SlicedMatrix& matrix, const SlicedMatrix::Weights<T>& weights) {
    return weights.all.data() + (matrix.slices + 1) * lanes;
}

// A pass asks for its data ahead of time, because the processor's own prefetching loses track of one that goes down the
// slices and up their columns. `Way` is 1 for a pass that goes up, and -1 for one that goes down.

/// Asks for what lies some slices past this place in each array.
template <int Way, class... T>
[[gnu::always_inline]] inline void readSlicesAhead(std::ptrdiff_t place, const T*... values) {
    constexpr int slicesAhead = 48;
    (__builtin_prefetch(values + place + Way * slicesAhead * lanes), ...);
}

/// Calls visit(the column's weights, farOf) for a slice's columns on one side. farOf(lane) is a pack of the values
/// across the edges, from that lane on.
template <int Way, class T, class Visit>
[[gnu::always_inline]] inline void forEachColumn(const SlicedMatrix& matrix, const T* weights, const Sides& sides,
                                                 int slice, const T* values, Visit visit) {
    constexpr std::ptrdiff_t ahead = Way * 160;
    const int* const columns = matrix.columns.data();
    const std::ptrdiff_t end = sides[slice + 1].firstColumn;
    const auto forEach = [&](auto visitColumn) __attribute__((always_inline)) {
        for (std::ptrdiff_t index = sides[slice].firstColumn; index < end; ++index) {
            __builtin_prefetch(weights + (index + ahead) * lanes);
            visitColumn(weights + index * lanes, columns[index]);
        }
    };
    __builtin_prefetch(columns + end + ahead);
    if (sides[slice].isConsecutive) {
        forEach([&](const T* column, int first) __attribute__((always_inline)) {
            visit(
                column, [&](int lane) __attribute__((always_inline)) { return packAt(values + first + lane); });
        });
    } else {
        forEach([&](const T* column, int place) __attribute__((always_inline)) {
            const int* const far = matrix.scattered.data() + place;
            __builtin_prefetch(far + ahead * lanes);
            visit(
                column, [&](int lane) __attribute__((always_inline)) { return Pack<T>::gather(values, far + lane); });
        });
    }
}

/// Adds weight times far value.
template <int Way>
[[gnu::always_inline]] inline void addColumnsTo(Floats& sum, const SlicedMatrix& matrix, const float* weights,
                                                const Sides& sides, int slice, const float* values) {
    forEachColumn<Way>(
        matrix, weights, sides, slice, values, [&](const float* column, auto farOf) __attribute__((always_inline)) {
            sum += packAt(column) * farOf(0);
        });
}

} // namespace vofcheck::sliced
