#include "judge/Balance.hpp"

#include "core/install/Installation.hpp"

#include <cmath>

namespace vofcheck {

namespace {

void explainImbalance(const Trial& trial, Check& check) {
    const Run& run = trial.run;
    const Job& job = trial.job;
    if (check.verdict != Verdict::fail || run.unconvergedLoops > 0) {
        return;
    }
    const std::string& force = job.definition.benchmark->force;
    if (!job.canBalance()) {
        check.note = fmt::format("With {} as OpenFOAM's solvers compute it, the fluid cannot stay at rest. Ask for "
                                 "\"curvature\": \"exact\" or \"gravity\": \"prescribed\".",
                                 force);
    } else if (job.spec.fixedSolves() > 0) {
        check.note = "So few solves may leave the correction unconverged. Try the scheme residual.";
    } else if (job.solver.executable.parent_path() == "/usr/bin" && Installation::get().isPackaged()) {
        check.note = "Debian's packaged solvers are miscompiled. Use the solver rebuilt.";
    } else {
        check.note = fmt::format(
            "The correction converged, so the fault is in the force of {}, which the pressure cannot cancel. {}", force,
            run.nonorthGlobal > 0.01
                ? "Check that its face gradient is corrected as the pressure's is, and that the solver is not "
                  "miscompiled (vofcheck run installation)."
                : "Check that it is a face gradient of alpha or rho, times the value that was prescribed.");
    }
}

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
    } else if (published <= ceiling && name == "velocity error") {
        explainImbalance(trial, check);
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
    explainImbalance(trial, trial.addAtMost("velocity error", run.velocityError, run.velocityCeiling));
    Check& jump = trial.addAtMost("pressure-jump error", run.pressureJumpError, run.pressureJumpCeiling);
    if (!run.resolvesPhases && jump.verdict == Verdict::fail) {
        jump.note = "No cell is wholly water, or none wholly air, so the full pressure jump cannot appear. Raise the "
                    "resolution.";
    }
}

void checkBalance(Trial& trial) {
    const Run& run = trial.run;
    const Job& job = trial.job;
    if (const PublishedRun* twin = job.isShippedCase ? trial.references.twinOf(job.spec, run.stock) : nullptr) {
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
