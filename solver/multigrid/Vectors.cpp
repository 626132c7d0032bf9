#include "multigrid/Vectors.hpp"

#include "multigrid/Vectorised.hpp"

#include <cmath>

namespace vofcheck {

namespace {

// Each keeps many sums going at once, so that no addition waits for the one before it.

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

} // namespace

double dot(const float* a, const float* b, std::size_t size) {
    return sumProducts(a, b, size);
}

double dot(const float* a, const double* b, std::size_t size) {
    return sumProducts(a, b, size);
}

double dot(const double* a, const double* b, std::size_t size) {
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
