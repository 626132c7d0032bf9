#include "run/Measurement.hpp"

#include "cases/Forces.hpp"
#include "core/support/Errors.hpp"
#include "solvers/Schemes.hpp"

#include <cmath>

namespace vofcheck {

namespace {

double pressureJumpError(const Sample& sample, double exactJump) {
    return std::abs(sample.pMax - sample.pMin - exactJump) / exactJump;
}

/// Histories are for plots and comparisons, and would be most of a results file at full precision.
double shortened(double value, int digits) {
    return parseNumber(fmt::format("{:.{}g}", value, digits)).value_or(missing);
}

/// A probe cannot replace one of these.
const Words ownHistories{"time",
                         "pressure_solves",
                         "linear_iterations",
                         "velocity_error",
                         "pressure_jump_error",
                         "kinetic_energy",
                         "centroid",
                         "front"};
constexpr std::size_t mostHistories = 16;

std::string snakeCase(const std::string& name) {
    std::string result;
    for (const char letter : printable(name)) {
        result += letter >= 'A' && letter <= 'Z' ? "_" + lowerCase(std::string{letter}) : std::string{letter};
    }
    return result;
}

void recordSample(Run& run, std::size_t index, const Sample& sample) {
    const auto put = [&](const std::string& name, double value, int digits) {
        Series& series = run.history[name];
        series.resize(std::max(series.size(), index + 1), missing);
        series[index] = shortened(value, digits);
    };
    if (run.atRest) {
        put("velocity_error", sample.maxU, 6);
        put("pressure_jump_error", pressureJumpError(sample, run.exactPressureJump), 4);
    } else {
        put("velocity_error", sample.maxU, 12);
        put("kinetic_energy", sample.kineticEnergy / (std::isnan(run.depth) ? 1 : run.depth), 12);
        put("centroid", sample.centroidX, 12);
        put("front", sample.wettedFloor, 12);
        for (const auto& [name, value] : sample.probed) {
            const std::string key = snakeCase(name);
            if (!std::isnan(value) && !isOneOf(key, ownHistories) &&
                (run.history.contains(key) || run.history.size() < mostHistories)) {
                put(key, value, 9);
            }
        }
    }
    run.boundsViolation =
        std::fmax(run.boundsViolation, std::fmax(std::fmax(0 - sample.alphaMin, sample.alphaMax - 1), 0));
}

void requireSame(const char* name, double logged, double written, double scale) {
    if (!std::isnan(logged) && !(std::abs(logged - written) <= 1e-6 * scale)) {
        throw RunFailure(
            Status::failed,
            fmt::format("the solver logged {} = {:g}, but the fields that it wrote give {:g}", name, logged, written));
    }
}

double lastSpeedOf(const LogSummary& log) {
    const auto measured = std::find_if(log.history.rbegin(), log.history.rend(),
                                       [](const LogStep& step) { return std::isfinite(step.sample.maxU); });
    return measured == log.history.rend() ? missing : measured->sample.maxU;
}

/// What the user can do about a solver that stopped with these words.
std::string wayOn(const Job& job, const LogSummary& log, const std::string& said) {
    const bool lacksFile = contains(said, "cannot find file");
    if (!job.solver.driver->isStock) {
        return lacksFile || contains(said, "Unknown solver")
                   ? ". If it reads OpenFOAM's own dictionaries, declare it with \"stock\": true"
                   : "";
    }
    const bool lacksEntry = lacksFile || contains(said, "not found") || contains(said, "is undefined");
    return lacksEntry && log.steps <= 1
               ? ". Give what it lacks under \"entries\" in a solver file, as in "
                 "{\"executable\": \"mySolver\", \"entries\": {\"controlDict\": {\"myKey\": 1}}}, and "
                 "name that file with --solver"
               : "";
}

/// OpenFOAM only warns of a library that it cannot load, and a solver may never reach the places where ours acts.
void requireLibraryActed(const Job& job, const LogSummary& log) {
    const auto stepsWith = [&](const std::string& name) {
        return log.library.contains(name) ? log.library.at(name).count : 0;
    };
    // The library logs a prescribed value under its key, and a model under its name.
    Words asked = job.definition.benchmark->looksAtEnd ? Words() : Words{"step"};
    const FoamDictionary forces = forcesOf(job.spec, job.definition);
    for (const FoamDictionary& force : forces.entries) {
        asked.push_back(force.number() || force.isDictionary ? force.key : force.tokens.at(0));
    }
    // Where the library has come in and found the solver at odds with it, that may be the solver's fault.
    const auto fail = [&](const std::string& finding, const char* usualCause, bool lacksField = false) {
        if (log.warnings.empty() || log.library.empty()) {
            throw Unexaminable(fmt::format("libvofcheck.so {}. {}", finding, usualCause));
        }
        const std::string cause = fmt::format("libvofcheck.so {}. It said: {}", finding, joined(log.warnings, "; "));
        if (lacksField) {
            throw Unexaminable(cause);
        }
        throw RunFailure(Status::failed, cause);
    };
    for (const std::string& name : asked) {
        if (stepsWith(name) != log.steps) {
            fail(fmt::format("{} in {} of {} steps", name == "step" ? "acted" : "set " + name, stepsWith(name),
                             log.steps),
                 "The solver must load the libs of controlDict, be built for this OpenFOAM, and convect momentum by a "
                 "mass flux",
                 name == "curvature" && stepsWith(name) == 0);
        }
    }
    if (const long loops = log.steps * job.loopsPerStep();
        job.corrector() == Corrector::vofcheck && log.libraryLoops < loops) {
        fail(fmt::format("ran {} of {} correction loops", log.libraryLoops, loops),
             "The solver must solve for p_rgh as fvSolution says");
    }
}

} // namespace

void recordLog(Run& run, const Job& job, const LogSummary& log) {
    run.ending = log.ending;
    const bool lastIsWhole =
        log.ending == Ending::completed || (!log.history.empty() && std::isfinite(log.history.back().sample.maxU));
    run.steps = std::max(log.steps - (lastIsWhole ? 0 : 1), 0L);
    run.pressureSolves = log.pressureSolves;
    run.linearIterations = log.linearIterations;
    run.advector = job.solver.driver->fuses ? printable(log.advector) : "solver";
    run.convergenceRate = log.loops.rate().value_or(missing);
    const bool endsOnCriterion =
        job.solver.hasOwnLoop || isOneOf(split(job.spec.scheme, ":").at(0), convergingSchemes());
    const long atRoundOff =
        log.diagnostics.contains("round_off_floor") ? log.diagnostics.at("round_off_floor").count : 0;
    run.unconvergedLoops =
        std::max(log.cappedLoops, endsOnCriterion ? log.loops.count - log.loops.endedUnderAim - atRoundOff : 0);
    for (const LinearSolve& solve : log.loops.first) {
        run.firstLoop.push_back(shortened(solve.initialResidual, 4));
    }
    for (const auto& [name, seconds] : log.phaseSeconds) {
        run.phaseSeconds[name] = shortened(seconds.sum, 6);
    }
    for (const auto& [name, values] : log.diagnostics) {
        run.diagnostics[printable(name)] = {{"count", values.count},
                                            {"mean", values.sum / static_cast<double>(values.count)},
                                            {"min", values.least},
                                            {"max", values.most},
                                            {"last", values.last}};
    }
    for (std::size_t i = 0; i < std::min<std::size_t>(run.steps, log.history.size()); ++i) {
        const LogStep& step = log.history[i];
        run.history["time"].push_back(step.time);
        run.history["pressure_solves"].push_back(static_cast<double>(step.solves));
        run.history["linear_iterations"].push_back(static_cast<double>(step.iterations));
        recordSample(run, i, step.sample);
    }
}

void requireWholeRun(const Job& job, const LogSummary& log, const Exit& exit, const Deadline& deadline, double deltaT) {
    const std::string when = fmt::format("in step {} of {}", log.steps, job.spec.steps);
    if (exit.timedOut) {
        throw RunFailure(Status::timeout, fmt::format("the time limit of {:g} s ran out {}", deadline.seconds(), when));
    }
    // A correction also stalls on a flow that has blown up, and no scheme mends that.
    if (const double speed = lastSpeedOf(log);
        (log.stagnated || log.diverged) && speed * deltaT > job.definition.size) {
        throw RunFailure(Status::diverged, fmt::format("{} {}, at {:.1e} m/s", Run::flowDiverged, when, speed));
    }
    if (log.stagnated) {
        throw RunFailure(Status::stagnated, "the correction stagnated " + when);
    }
    if (log.diverged) {
        throw RunFailure(Status::diverged, fmt::format("a NaN, an absurd value or a growing residual appeared {}: {}",
                                                       when, log.lastLine));
    }
    if (log.ending == Ending::floatingPointException) {
        throw RunFailure(Status::diverged, "a floating point exception came " + when);
    }
    if (log.steps > job.mostSteps()) {
        throw RunFailure(Status::failed, fmt::format("the solver went on past its {} steps", job.mostSteps()));
    }
    const std::string said = log.lastLine.empty()  ? "it printed nothing"
                             : log.message.empty() ? "its last line was: " + log.lastLine
                                                   : log.message;
    if (!exit.succeeded()) {
        throw RunFailure(Status::failed,
                         fmt::format("the solver {} {}; {}{}", exit.describe(),
                                     log.steps == 0 ? "before its first step" : when, said, wayOn(job, log, said)));
    }
    if (log.ending != Ending::completed ||
        log.steps < (job.definition.has(Trait::adjustableStep) ? 2 : job.spec.steps)) {
        throw RunFailure(Status::failed, fmt::format("the solver stopped {}; {}", when, said));
    }

    if (job.needsLibrary()) {
        requireLibraryActed(job, log);
    }
    if (job.definition.prescribesFlow()) {
        if (log.pressureSolves > 0) {
            throw Unexaminable(
                "the flow could not be prescribed: with nCorrectors 0 the solver still solves for the pressure");
        }
        return;
    }
    if (job.spec[keys::linearSolver] == LinearSolver::fast && log.fastSolves == 0) {
        throw RunFailure(Status::failed, "the linear solver fast was asked for, but the log shows none of its solves");
    }

    const long loops = log.steps * job.loopsPerStep();
    // Two loops that the log runs together could hide that the first gave up.
    if (job.solver.hasOwnLoop && log.loops.count < loops) {
        throw RunFailure(Status::failed,
                         fmt::format("the log shows {} correction loops, where {} were asked for. The solver must log "
                                     "each solve, and the continuity errors after each loop",
                                     log.loops.count, loops));
    }
    // `verify` judges what a solver achieves, so its loop may end by a rule of its own.
    const int perLoop = job.isOfVerify() ? 0 : job.spec.fixedSolves();
    if (perLoop > 0 ? log.pressureSolves != perLoop * loops : log.pressureSolves < loops) {
        throw RunFailure(Status::failed,
                         fmt::format("the log has {} pressure solves, but {} needs {}{}", log.pressureSolves,
                                     job.spec.scheme, perLoop > 0 ? "" : "at least ", std::max(perLoop, 1) * loops));
    }
}

void recordFields(Run& run, const Job& job, const LogSummary& log, const LogSummary& fields, double initialVolume) {
    const bool adjusts = job.definition.has(Trait::adjustableStep);
    for (const LogStep& step : log.history) {
        // The time is printed with as few as six digits.
        if (const double asked = run.deltaT * static_cast<double>(step.number);
            !adjusts && !(std::abs(step.time - asked) <= 1e-5 * asked)) {
            throw RunFailure(Status::failed,
                             fmt::format("step {} is at {:g} s, where the time step of controlDict gives {:g} s",
                                         step.number, step.time, asked));
        }
    }
    const Series times = run.series("time");
    if (adjusts && !(2 * times.back() - times.at(times.size() - 2) >= run.deltaT * job.spec.steps)) {
        throw RunFailure(Status::failed,
                         fmt::format("the solver stopped at {:g} s, before its end time", times.back()));
    }
    long lastWritten = 0;
    for (const LogStep& written : fields.history) {
        lastWritten = adjusts ? std::ranges::upper_bound(times, written.time * (1 + 1e-5)) - times.begin()
                              : std::lround(written.time / run.deltaT);
        if (lastWritten >= 1 && lastWritten <= run.steps) {
            recordSample(run, lastWritten - 1, written.sample);
        }
    }
    if (lastWritten != run.steps) {
        throw RunFailure(Status::failed, "the solver did not write the fields of its last step");
    }
    const Sample& written = fields.history.back().sample;
    if (!std::isfinite(written.maxU)) {
        throw RunFailure(Status::diverged, "the written fields hold a NaN");
    }

    const Sample& logged = log.history.back().sample;
    requireSame("maxU", logged.maxU, written.maxU, written.maxU);
    requireSame("pMax - pMin", logged.pMax - logged.pMin, written.pMax - written.pMin, written.pMax - written.pMin);
    run.velocityError = written.maxU;
    run.pressureJump = written.pJump;
    run.pressureRange = written.pMax - written.pMin;
    run.pressureJumpError = pressureJumpError(written, run.exactPressureJump);
    run.volumeChange = std::abs(written.volume / initialVolume - 1);
}

} // namespace vofcheck
