// Loops over whole vectors. Their sums are in double precision, and over this rank only.
#pragma once

#include "simd/Dispatch.hpp"

#include <array>
#include <cmath>
#include <numeric>

namespace vofcheck {

/// The sum of term(0) to term(size - 1). It keeps many sums going, since each addition waits for the one before it.
template <class Term>
double sumOf(std::size_t size, Term term) {
    return vectorised([=] {
        constexpr std::size_t stride = 32;
        std::array<double, stride> sums{};
        std::size_t first = 0;
        for (; first + stride <= size; first += stride) {
#pragma omp simd
            for (std::size_t i = 0; i < stride; ++i) {
                sums[i] += term(first + i);
            }
        }
        for (; first < size; ++first) {
            sums[first % stride] += term(first);
        }
        return std::reduce(sums.begin(), sums.end());
    });
}

template <class A, class B>
double dot(const A* a, const B* b, std::size_t size) {
    return sumOf(size, [=](std::size_t i) { return static_cast<double>(a[i]) * b[i]; });
}

inline double sumOfMagnitudes(const double* values, std::size_t size) {
    return sumOf(size, [=](std::size_t i) { return std::abs(values[i]); });
}

/// target = keep target + take values
template <class T>
void combine(T* target, double keep, double take, const float* values, std::size_t size) {
    vectorised([=] {
        for (std::size_t i = 0; i < size; ++i) {
            target[i] = static_cast<T>(keep) * target[i] + static_cast<T>(take) * values[i];
        }
    });
}

} // namespace vofcheck
