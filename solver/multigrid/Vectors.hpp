// Loops over whole vectors. Their sums are in double precision, and over this rank only.
#pragma once

#include <cstddef>

namespace vofcheck {

double dot(const float* a, const float* b, std::size_t size);
double dot(const float* a, const double* b, std::size_t size);
double dot(const double* a, const double* b, std::size_t size);
double sumOfMagnitudes(const double* values, std::size_t size);

/// target = keep target + take values
void combine(double* target, double keep, double take, const float* values, std::size_t size);
void combine(float* target, float keep, float take, const float* values, std::size_t size);

} // namespace vofcheck
