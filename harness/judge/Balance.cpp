#include "judge/Balance.hpp"

#include "core/install/Installation.hpp"

#include <cmath>

namespace vofcheck {

namespace {

constexpr double paperTolerance = 1e-12;

void explainImbalance(const Assessment& judged, Check& check) {
    const Run& run = judged.run;
    const Job& job = judged.job;
    if (check.verdict != Verdict::fail || run.unconvergedLoops > 0) {
        return;
    }
    const std::string& force = job.definition.benchmark->force;
    const bool isNarrowMiss = job.spec[keys::tolerance] >= paperTolerance &&
                              run.peakVelocityError <= 10 * run.peakVelocityCeiling &&
                              run.velocityError <= 10 * run.velocityCeiling;
    const bool hadEnoughSolves = !run.firstLoop.empty() && run.firstLoop.back() < job.spec[keys::tolerance];
    if (job.spec[keys::tolerance] > loosestTolerance) {
        check.note = fmt::format("The ceilings follow the tolerance only up to {:g}: beyond that, noise would hide an "
                                 "imbalance. Tighten it.",
                                 loosestTolerance);
    } else if (!job.canBalance()) {
        check.note = fmt::format("With {} as OpenFOAM's solvers compute it, the fluid cannot stay at rest. Ask for "
                                 "\"curvature\": \"exact\" or \"gravity\": \"prescribed\".",
                                 force);
    } else if (job.spec.fixedSolves() > 0 && !(hadEnoughSolves && isNarrowMiss)) {
        check.note = "So few solves may leave the correction unconverged. Try the scheme residual.";
    } else if (isNarrowMiss) {
        check.note = "A correction that stops just under the tolerance can leave this much. Try the tolerance 1e-13.";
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

void excuseIfKnown(const Assessment& judged, Check& check) {
    if (const auto cause = judged.references.causeOfDeviation(judged.job.spec, check);
        cause && check.verdict == Verdict::fail && judged.references.twinOf(judged.job.spec, true) != nullptr) {
        check.verdict = Verdict::knownDeviation;
        check.note = *cause;
    }
}

void checkAgainstPublished(Assessment& judged, const std::string& name, double measured, double published,
                           double ceiling) {
    const double factor = judged.references.tolerances.at("signal_factor").at(judged.job.spec.mesh);
    Check& check = published <= ceiling
                       ? judged.addAtMost(name, measured, ceiling)
                       : judged.add(name, measured,
                                    fmt::format("within a factor of {:g} of the published {:.3g}", factor, published),
                                    measured >= published / factor && measured <= published * factor);
    excuseIfKnown(judged, check);
    if (published <= ceiling && name == "velocity error") {
        explainImbalance(judged, check);
    }
}

/// The paper's error is of the pressure's range, which has no sign. That error bounds the jump's size, and this
/// check its direction.
void checkSignedJump(Assessment& judged, double share) {
    constexpr double closest = 0.01;
    const Run& run = judged.run;
    if (std::isnan(run.pressureJump)) {
        // Results may have been stored without it.
        return;
    }
    share = std::max(share, closest);
    Check& check = judged.add("signed pressure jump", run.pressureJump,
                              fmt::format("within {:.3g}% of {:.6g} Pa", 100 * share, run.exactPressureJump),
                              std::abs(run.pressureJump / run.exactPressureJump - 1) <= share);
    if (check.verdict == Verdict::fail && run.pressureJump * run.exactPressureJump < 0) {
        check.note = fmt::format("The force of {} has the wrong sign.", judged.job.definition.benchmark->force);
    }
}

void checkAngle(Assessment& judged, const std::string& name, double measured, double published) {
    const double degrees = judged.tolerance("angle_degrees");
    if (judged.job.spec.mesh != judged.references.published.standIn && !std::isnan(published)) {
        excuseIfKnown(judged,
                      judged.add(name, measured, fmt::format("within {:g}° of the published {:g}°", degrees, published),
                                 std::abs(measured - published) <= degrees));
    }
}

} // namespace

void setCeilings(Assessment& judged) {
    Run& run = judged.run;
    const Job& job = judged.job;
    const Ceilings ceilings = job.isShippedCase && std::isnan(job.definition.velocityCeiling)
                                  ? judged.references.ceilingsOf(job.spec.caseName, job.spec.mesh)
                                  : Ceilings{job.definition.velocityCeiling, job.definition.pressureJumpCeiling,
                                             job.definition.velocityCeiling, job.definition.pressureJumpCeiling};
    // Under the paper's tolerance round-off takes over, so the ceilings do not fall further.
    const double looseness = std::clamp(job.spec[keys::tolerance], paperTolerance, loosestTolerance) / paperTolerance;
    const double caseStep = std::isnan(run.caseDeltaT) ? job.definition.deltaT : run.caseDeltaT;
    const double velocityFactor =
        run.velocityScale * looseness * (job.spec[keys::deltaT].value_or(caseStep) / caseStep);
    run.velocityCeiling = ceilings.velocity * velocityFactor;
    run.pressureJumpCeiling = ceilings.pressureJump * looseness;
    run.peakVelocityCeiling = ceilings.peakVelocity * velocityFactor;
    run.peakPressureJumpCeiling = ceilings.peakPressureJump * looseness;
    run.peakVelocityError = run.peakOf("velocity_error", run.velocityError);
    run.peakPressureJumpError = run.peakOf("pressure_jump_error", run.pressureJumpError);
}

void checkCeilings(Assessment& judged) {
    const Run& run = judged.run;
    judged.expect("balanced");
    for (const bool isPeak : {true, false}) {
        const auto check = [&](const char* name, double error, double ceiling) -> Check& {
            Check& added =
                judged.add(name, error, fmt::format("at most {:.3g}{}", ceiling, isPeak ? " in every step" : ""),
                           error <= ceiling);
            excuseIfKnown(judged, added);
            return added;
        };
        explainImbalance(judged, isPeak ? check("velocity error", run.peakVelocityError, run.peakVelocityCeiling)
                                        : check("velocity error", run.velocityError, run.velocityCeiling));
        Check& jump = isPeak ? check("pressure-jump error", run.peakPressureJumpError, run.peakPressureJumpCeiling)
                             : check("pressure-jump error", run.pressureJumpError, run.pressureJumpCeiling);
        if (!run.resolvesPhases && jump.verdict == Verdict::fail) {
            jump.note =
                "No cell is wholly water, or none wholly air, so the full pressure jump cannot appear. Raise the "
                "resolution.";
        }
    }
    checkSignedJump(judged, run.pressureJumpCeiling);
}

void checkBalance(Assessment& judged) {
    const Run& run = judged.run;
    const Job& job = judged.job;
    if (const PublishedRun* twin = job.isShippedCase ? judged.references.twinOf(job.spec, run.stock) : nullptr) {
        // The others start far from balance, and may only have decayed under a ceiling by the last step.
        const bool isBalanced = job.spec.fixedSolves() == 0 || job.spec.fixedSolves() >= 10 || run.nonorthLocal < 0.01;
        judged.expect(isBalanced                                  ? "balanced, as published"
                      : twin->velocityError > run.velocityCeiling ? "unbalanced, as published"
                                                                  : "balanced at the end, as published");
        if (isBalanced) {
            checkCeilings(judged);
        }
        checkAgainstPublished(judged, "velocity error", run.velocityError, twin->velocityError, run.velocityCeiling);
        checkAgainstPublished(judged, "pressure-jump error", run.pressureJumpError, twin->pressureJumpError,
                              run.pressureJumpCeiling);
        checkSignedJump(judged,
                        std::max(run.pressureJumpCeiling,
                                 twin->pressureJumpError *
                                     judged.references.tolerances.at("signal_factor").at(job.spec.mesh).get<double>()));
        checkAngle(judged, "global angle", run.nonorthGlobal, twin->nonorthGlobal);
        checkAngle(judged, "local angle", run.nonorthLocal, twin->nonorthLocal);
    } else if (job.canBalance() && job.spec.fixedSolves() == 0 && !std::isnan(run.velocityCeiling)) {
        checkCeilings(judged);
    }
}

void discloseWalls(Assessment& judged) {
    Run& run = judged.run;
    if (judged.job.replacesSlip(run.wallNumber)) {
        judged.expect("with no-slip walls");
    } else if (run.atRest && judged.job.slipIsUnstable(run.wallNumber) && !run.staysAtRest() &&
               judged.endedByItsNumerics()) {
        const auto failed = std::ranges::find(run.checks, Verdict::fail, &Check::verdict);
        if (failed != run.checks.end()) {
            failed->note = "Slip walls can be unstable in this mesh's thin wall cells at this time step. Give the "
                           "case \"walls\": \"noSlip\".";
        }
    }
}

} // namespace vofcheck
