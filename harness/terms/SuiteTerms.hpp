#pragma once

#include "core/results/Results.hpp"
#include "plan/Job.hpp"

namespace vofcheck {

/// Says of each failed run that lists its "terms" which of them is wrong, as far as the solver's other runs can tell.
void nameWrongTerms(std::vector<Run>& runs, const std::vector<Job>& jobs);

} // namespace vofcheck
