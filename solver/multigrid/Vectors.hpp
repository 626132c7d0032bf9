// Loops over whole vectors. Their sums are in double precision, and over this rank only.
#pragma once

#include <array>
#include <cstddef>

namespace vofcheck {

double dot(const float* a, const float* b, std::size_t size);
double dot(const float* a, const double* b, std::size_t size);
double sumOfMagnitudes(const double* values, std::size_t size);

/// target = keep target + take values
void combine(double* target, double keep, double take, const float* values, std::size_t size);
void combine(float* target, float keep, float take, const float* values, std::size_t size);

/// A loop over this many vectors at once waits less for memory than one loop for each.
inline constexpr std::size_t bundled = 8;
using Bundle = std::array<const float*, bundled>;

std::array<double, bundled> dots(const Bundle& vectors, const double* values, std::size_t size);

/// The products of `values` with `a` and with `b`.
std::array<double, 2> dots(const double* a, const double* b, const double* values, std::size_t size);

/// Sets `target` to the weighted sum of the vectors.
void mix(double* target, const std::array<double, bundled>& weights, const Bundle& vectors, std::size_t size);

} // namespace vofcheck
