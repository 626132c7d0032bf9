#pragma once

#include "judge/References.hpp"
#include "plan/Job.hpp"

namespace vofcheck {

/// The finished runs of a campaign by id, and the folder in which their own folders lie.
struct Evidence {
    const std::map<std::string, Run>& runs;
    fs::path out;
};

/// Sets the run's ceilings, checks and verdict. A run passes only if something was asked of it, and all of it holds.
void judge(Run& run, const Job& job, const Evidence& evidence, const References& references = References::shipped());

} // namespace vofcheck
