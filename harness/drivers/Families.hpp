// What several drivers share.
#pragma once

#include "plan/Job.hpp"

namespace vofcheck {

/// The template values of a solver that keeps our contract, with a checkpoint every `writeInterval` steps.
Variables contractValues(const Job& job, const CaseDefinition& physics, int writeInterval);

/// The template values of a solver that reads OpenFOAM's own dictionaries.
Variables stockValues(const Job& job, const CaseDefinition& physics);

/// It computes curvature, and takes gravity at face centres.
Json stockPhysics();

} // namespace vofcheck
