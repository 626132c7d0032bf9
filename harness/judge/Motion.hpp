// Measurements on runs in which the fluid moves.
#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

/// Twice the mean time between the crossings of `level`. NaN if there are fewer than two. Gaps are passed over.
double periodOf(const Series& times, const Series& values, double level);

/// The largest difference, over the largest size of the reference, where both have a value. NaN if they share none,
/// or if the reference is zero: two fluids that stand still prove nothing.
double relativeDifference(const Series& values, const Series& reference);

/// The largest and the least of the values, passing over gaps. NaN if there is none.
double largestOf(const Series& values);
double leastOf(const Series& values);
double medianOf(Series values);

/// NaN if there is none.
double lastOf(const Series& values);

/// The velocity components of every cell at the end of a run; empty if they were not kept.
Series velocityField(const fs::path& runFolder);

} // namespace vofcheck
