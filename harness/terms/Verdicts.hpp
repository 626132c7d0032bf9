#pragma once

#include "core/results/Results.hpp"
#include "plan/Job.hpp"

namespace vofcheck {

/// The verdict on each term of each solver, from the jobs of `verify`; nothing for other jobs. Such a job has an
/// expectation with the solver that it "verifies" and the key of its "example". An example that cannot be run is listed
/// in any job of its solver, with the cause under "omitted". The runs get the terms' checks.
std::vector<TermResult> judgeTerms(std::vector<Run>& runs, const std::vector<Job>& jobs, const fs::path& folder);

} // namespace vofcheck
