#include "judge/Balance.hpp"

#include <cmath>

namespace vofcheck {

namespace {

void checkAgainstPublished(Trial& trial, const std::string& name, double measured, double published, double ceiling) {
    const double factor = trial.references.tolerances.at("signal_factor").at(trial.job.spec.mesh);
    Check& check = published <= ceiling
                       ? trial.addAtMost(name, measured, ceiling)
                       : trial.add(name, measured,
                                   fmt::format("within a factor of {:g} of the published {:.3g}", factor, published),
                                   measured >= published / factor && measured <= published * factor);
    if (const auto cause = trial.references.causeOfDeviation(trial.job.spec, check);
        cause && check.verdict == Verdict::fail) {
        check.verdict = Verdict::knownDeviation;
        check.note = *cause;
    }
}

void checkAngle(Trial& trial, const std::string& name, double measured, double published) {
    const double degrees = trial.tolerance("angle_degrees");
    if (trial.job.spec.mesh != trial.references.published.standIn && !std::isnan(published)) {
        trial.add(name, measured, fmt::format("within {:g}° of the published {:g}°", degrees, published),
                  std::abs(measured - published) <= degrees);
    }
}

} // namespace

void checkCeilings(Trial& trial) {
    const Run& run = trial.run;
    trial.addAtMost("velocity error", run.velocityError, run.velocityCeiling);
    Check& jump = trial.addAtMost("pressure-jump error", run.pressureJumpError, run.pressureJumpCeiling);
    if (!run.resolvesPhases && jump.verdict == Verdict::fail) {
        jump.note = "No cell is wholly water, or none wholly air, so the full pressure jump cannot appear. Raise the "
                    "resolution.";
    }
}

void checkBalance(Trial& trial) {
    const Run& run = trial.run;
    const Job& job = trial.job;
    if (const PublishedRun* twin = job.isShippedCase ? trial.references.twinOf(job.spec) : nullptr) {
        checkAgainstPublished(trial, "velocity error", run.velocityError, twin->velocityError, run.velocityCeiling);
        checkAgainstPublished(trial, "pressure-jump error", run.pressureJumpError, twin->pressureJumpError,
                              run.pressureJumpCeiling);
        checkAngle(trial, "global angle", run.nonorthGlobal, twin->nonorthGlobal);
        checkAngle(trial, "local angle", run.nonorthLocal, twin->nonorthLocal);
    } else if (job.canBalance() && job.spec.fixedSolves() == 0 && !std::isnan(run.velocityCeiling)) {
        checkCeilings(trial);
    }
}

} // namespace vofcheck
