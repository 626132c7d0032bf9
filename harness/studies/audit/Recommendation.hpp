#pragma once

#include "studies/audit/Experiments.hpp"

namespace vofcheck {

/// Under this speed, in m/s, a fluid is at rest for any purpose, and no line is worth its risk.
inline constexpr double quietSpeed = 1e-6;

/// Finds the fewest remedies that do what all would, and writes their lines into the findings. Returns what they
/// achieve, or why there are none, in words.
std::string recommendLines(Experiments& experiments);

/// The case's `libs`, with ours.
std::string libraryLine(const CaseSettings& settings);

} // namespace vofcheck
