// A solver that keeps the contract of docs/other-solvers.md, such as another build of ours.
#include "drivers/Families.hpp"

namespace vofcheck {

namespace {

Variables valuesByContract(const Job& job, const CaseDefinition& physics) {
    return contractValues(job, physics, dividingInterval(job.spec.steps, std::min(job.spec.steps, 100)));
}

const Drivers contract({.name = "contract", .rank = 2, .values = valuesByContract});

} // namespace

} // namespace vofcheck
