#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

/// Sets correction schemes against a baseline, per case and overall: fills in the rest of what was asked.
SchemeComparison compareSchemes(const std::vector<Run>& runs, SchemeComparison comparison);

} // namespace vofcheck
