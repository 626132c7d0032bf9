#include "run/Control.hpp"

#include "cases/Forces.hpp"
#include "core/support/Errors.hpp"

#include <cmath>

namespace vofcheck {

bool mayIgnoreForces(const Job& job, const Run& run) {
    constexpr double evidentJumpError = 1e-4;
    const FoamDictionary forces = forcesOf(job.spec, job.definition);
    return job.solver.driver->isStock && job.definition.prescribedFactor == 1 &&
           (forces["curvature"].number() || forces["gh"].number()) && run.pressureJumpError > evidentJumpError;
}

Job controlOf(const Job& job) {
    Job control = job;
    control.id += "/control";
    control.spec.steps = 1;
    control.spec.settings.erase(keys::restart.name);
    control.definition.prescribedFactor = 2;
    return control;
}

void requireForcesActed(const Job& job, const Run& run, const Run& control) {
    const Series& errors = run.series("pressure_jump_error");
    // A solver without the force has no jump in either run, and that is its own fault.
    const bool hasJump = control.pressureRange > 1e-3 * run.exactPressureJump;
    // The history has four digits.
    if (control.isCompleted() && hasJump && !errors.empty() &&
        std::abs(control.pressureJumpError - errors.front()) <= 1e-3 * std::max(errors.front(), 1.0)) {
        const bool isLevel = job.definition.hasLevelSurface();
        throw Unexaminable(fmt::format(
            "the {0} that vofcheck prescribed had no effect: with twice its value, the pressure is the same. If the "
            "solver's force takes it from a field of another name, give the solver the \"entries\" {{\"controlDict\": "
            "{{\"vofcheck\": {{\"fields\": {{\"{0}\": \"NAME\"}}}}}}}}",
            isLevel ? "ghf" : "curvature"));
    }
}

} // namespace vofcheck
