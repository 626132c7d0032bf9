// A solver may keep the field into which we write a force, and use another. A control run tells that from a fault.
#pragma once

#include "core/results/Results.hpp"
#include "plan/Job.hpp"

namespace vofcheck {

/// Whether a force was prescribed through the library, and the measured run does not show its pressure jump.
bool mayIgnoreForces(const Job& job, const Run& run);

/// The job's first step with the prescribed value doubled, in a folder inside the job's.
Job controlOf(const Job& job);

/// Throws Unexaminable if the control run has the same pressure as the first step of `run`.
void requireForcesActed(const Job& job, const Run& run, const Run& control);

} // namespace vofcheck
