#include "multigrid/Vectors.hpp"

#include "multigrid/Pack.hpp"
#include "multigrid/Vectorised.hpp"

#include <cmath>

namespace vofcheck {

namespace {

template <class A, class B>
VOFCHECK_VECTORISED double sumProducts(const A* a, const B* b, std::size_t size) {
    double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(32)
    for (std::size_t i = 0; i < size; ++i) {
        sum += static_cast<double>(a[i]) * b[i];
    }
    return sum;
}

VOFCHECK_VECTORISED double addMagnitudes(const double* values, std::size_t size) {
    double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(32)
    for (std::size_t i = 0; i < size; ++i) {
        sum += std::abs(values[i]);
    }
    return sum;
}

template <class T>
VOFCHECK_VECTORISED void combineAny(T* target, T keep, T take, const float* values, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) {
        target[i] = keep * target[i] + take * values[i];
    }
}

/// The loops over a bundle take this many values at a time.
constexpr std::size_t stride = 8;

[[gnu::always_inline]] inline Doubles widened(const float* values) {
    return Doubles{values[0], values[1], values[2], values[3]};
}

template <class... T>
[[gnu::always_inline]] inline void readValuesAhead(const T*... values) {
    (__builtin_prefetch(values + 256), ...);
}

VOFCHECK_VECTORISED std::array<double, bundled> sumBundle(Bundle vectors, const double* values, std::size_t size) {
    Doubles parts[bundled] = {};
    std::size_t i = 0;
    for (; i + stride <= size; i += stride) {
        readValuesAhead(values + i);
        const Doubles low = packAt(values + i);
        const Doubles high = packAt(values + i + 4);
#pragma GCC unroll 8
        for (std::size_t each = 0; each < bundled; ++each) {
            readValuesAhead(vectors[each] + i);
            parts[each] += widened(vectors[each] + i) * low + widened(vectors[each] + i + 4) * high;
        }
    }
    std::array<double, bundled> sums{};
#pragma GCC unroll 8
    for (std::size_t each = 0; each < bundled; ++each) {
        sums[each] = parts[each][0] + parts[each][1] + parts[each][2] + parts[each][3] +
                     dot(vectors[each] + i, values + i, size - i);
    }
    return sums;
}

VOFCHECK_VECTORISED std::array<double, 2> sumPair(const double* a, const double* b, const double* values,
                                                  std::size_t size) {
    double withA = 0;
    double withB = 0;
#pragma omp simd reduction(+ : withA, withB)
    for (std::size_t i = 0; i < size; ++i) {
        withA += a[i] * values[i];
        withB += b[i] * values[i];
    }
    return {withA, withB};
}

VOFCHECK_VECTORISED void mixBundle(double* target, std::array<double, bundled> weights, Bundle vectors,
                                   std::size_t size) {
    std::size_t i = 0;
    for (; i + stride <= size; i += stride) {
        readValuesAhead(target + i);
        Doubles low{};
        Doubles high{};
#pragma GCC unroll 8
        for (std::size_t each = 0; each < bundled; ++each) {
            readValuesAhead(vectors[each] + i);
            low += weights[each] * widened(vectors[each] + i);
            high += weights[each] * widened(vectors[each] + i + 4);
        }
        *reinterpret_cast<Doubles*>(target + i) = low;
        *reinterpret_cast<Doubles*>(target + i + 4) = high;
    }
    for (std::size_t each = 0; each < bundled; ++each) {
        combine(target + i, each == 0 ? 0 : 1, weights[each], vectors[each] + i, size - i);
    }
}

} // namespace

std::array<double, bundled> dots(const Bundle& vectors, const double* values, std::size_t size) {
    return sumBundle(vectors, values, size);
}

std::array<double, 2> dots(const double* a, const double* b, const double* values, std::size_t size) {
    return sumPair(a, b, values, size);
}

void mix(double* target, const std::array<double, bundled>& weights, const Bundle& vectors, std::size_t size) {
    mixBundle(target, weights, vectors, size);
}

double dot(const float* a, const float* b, std::size_t size) {
    return sumProducts(a, b, size);
}

double dot(const float* a, const double* b, std::size_t size) {
    return sumProducts(a, b, size);
}

double sumOfMagnitudes(const double* values, std::size_t size) {
    return addMagnitudes(values, size);
}

void combine(double* target, double keep, double take, const float* values, std::size_t size) {
    combineAny(target, keep, take, values, size);
}

void combine(float* target, float keep, float take, const float* values, std::size_t size) {
    combineAny(target, keep, take, values, size);
}

} // namespace vofcheck
