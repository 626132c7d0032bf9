// Our own solver. It always writes its last step.
#include "drivers/Families.hpp"

namespace vofcheck {

namespace {

Variables builtinValues(const Job& job, const CaseDefinition& physics) {
    return contractValues(job, physics, std::min(job.spec.steps, 100));
}

const Drivers builtin({.name = "builtin", .rank = 1, .values = builtinValues});

} // namespace

} // namespace vofcheck
