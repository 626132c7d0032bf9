#include "core/log/Advice.hpp"

#include "core/log/LogParser.hpp"
#include "core/support/Errors.hpp"

namespace vofcheck {

namespace {

template <class T>
Json orNull(const std::optional<T>& value) {
    return value ? Json(*value) : Json();
}

/// Why no loop of this log can be trusted to show the correction; empty if they can.
std::string reasonNotToAdvise(const LogSummary& log) {
    if (log.copies > 1) {
        return fmt::format("{} runs are interleaved in this log, as from mpirun without -parallel, so it cannot tell. "
                           "They also overwrite each other's results. Start the solver with -parallel.",
                           log.copies);
    }
    if (log.loops.count == 0 && log.brokenSolves == 0) {
        return log.solvedFields.empty()
                   ? "The log has no linear solve, so it cannot tell."
                   : fmt::format(
                         "The log has no pressure solve, so it cannot tell. It solves for {}; name one with --field.",
                         printable(joined(log.solvedFields)));
    }
    if (log.diverged && (!log.soundLoops || log.soundLoops->count == 0 || log.regions.size() > 1)) {
        return "The run printed values that are not finite or absurdly large, so its loops cannot tell. Check the mesh "
               "and "
               "the time step.";
    }
    if (5 * log.brokenSolves > log.loops.count) {
        return "The linear solver breaks down, so the log cannot tell. Try another one, and check that the pressure "
               "has a level.";
    }
    if (log.libraryLoops > 0) {
        return log.warnings.empty()
                   ? "libvofcheck.so controls the correction of this run, so nNonOrthogonalCorrectors needs no change."
                   : "libvofcheck.so controls the correction of this run, but it has warned.";
    }
    return "";
}

/// One odd loop has no veto, and nor has a fifth of them.
bool prevails(long odd, const LoopStatistics& loops) {
    return 5 * odd > loops.count && (odd > 1 || loops.count < 3);
}

struct Finding {
    std::optional<long> correctors;
    std::string text;
};

std::string aimOf(const LoopStatistics& loops) {
    return fmt::format("{:g} ({})", loops.aim,
                       loops.isAimGiven   ? "as asked"
                       : loops.isAimShown ? "the linear solver's tolerance, as the log shows it"
                                          : "OpenFOAM's default tolerance; give your own with --tolerance");
}

Finding findingOn(const LoopStatistics& loops, const LogSummary& log) {
    const auto none = [](std::string text) { return Finding{std::nullopt, std::move(text)}; };
    if (prevails(loops.outOfIterations, loops)) {
        return none(fmt::format(
            "In {} the linear solver stops at {} iterations, its maxIter, so the log cannot tell. More correctors are "
            "no cure: use GAMG, and check that the pressure has a level and that the boundary fluxes balance.",
            counted(loops.outOfIterations, "loop"), loops.mostIterations));
    }
    if (log.isSteady) {
        return none(
            "This is a steady run, whose outer iterations converge the correction, so it needs no more correctors. "
            "They would cost more pressure iterations than they save. Add one only if the run is unstable.");
    }
    if (log.steps > 0 && prevails(loops.unmarked, loops)) {
        return none(
            "Without continuity lines, PISO correctors and non-orthogonal ones look alike, so the log cannot tell. Run "
            "a few steps with nCorrectors 1 and nNonOrthogonalCorrectors 3 to see the rate, or audit the case.");
    }
    if (prevails(loops.count - loops.converged - loops.unconverged, loops)) {
        return none("The loops have one solve, so the log cannot tell whether the correction has converged. Run a few "
                    "steps with nNonOrthogonalCorrectors 3 and analyse that log, or audit the case.");
    }
    if (prevails(loops.tooLoose, loops)) {
        return none(fmt::format("The linear solver's tolerance is looser than {:g}, so no number of correctors gets "
                                "there, and the log cannot tell. Tighten it.",
                                loops.aim));
    }
    if (prevails(loops.stalled, loops)) {
        return none(fmt::format(
            "In {} the linear solves converge, but the correction brings the residual back, so the log cannot tell. "
            "More correctors will not help: improve the mesh, or limit the correction, as in Gauss linear limited 0.5.",
            counted(loops.stalled, "loop")));
    }
    const std::optional<long> solves = loops.solvesNeeded();
    if (prevails(loops.solverLimited, loops) || !solves) {
        return none("Each solve begins about where the one before stopped, so the linear solver's relTol hides the "
                    "correction, and the log cannot tell. Run a few steps with relTol 0 and analyse that log.");
    }
    std::string text =
        fmt::format("nNonOrthogonalCorrectors {} brings the residual under {}", *solves - 1, aimOf(loops));
    text += loops.converged + 1 >= loops.count && loops.converged > 0
                ? "."
                : " in every loop that got there, and at their observed rates in 95% of the others.";
    if (*solves > loops.mostSolves + 1) {
        text += " That is foretold from fewer solves, so analyse a few steps with it to check.";
    }
    return {*solves - 1, text};
}

/// The loops that advice is drawn from: those before a blow-up, or the last ones if only they tell.
const LoopStatistics& tellingLoops(const LogSummary& log) {
    if (log.diverged && log.soundLoops) {
        return *log.soundLoops;
    }
    const bool onlyLatestTell = log.latestLoops.count > 0 && log.regions.size() < 2 &&
                                !findingOn(log.loops, log).correctors && findingOn(log.latestLoops, log).correctors;
    return onlyLatestTell ? log.latestLoops : log.loops;
}

void addRemarks(const LogSummary& log, const LoopStatistics& telling, Words& advice) {
    if (&telling == &log.latestLoops) {
        advice.push_back(fmt::format("This is from the last {} of {} loops, since the earlier ones cannot tell.",
                                     telling.count, log.loops.count));
    } else if (&telling != &log.loops && telling.count > 0) {
        advice.push_back(fmt::format("The run blew up, and this is from the {} before that. The correction need not be "
                                     "the cause: check the time step too.",
                                     counted(telling.count, "loop")));
    }
    for (const std::string& warning : log.warnings) {
        advice.push_back("libvofcheck.so said: " + warning);
    }
    if (log.brokenSolves > 0) {
        advice.push_back(fmt::format("Of {}, {} broke down with a singularity.", counted(log.pressureSolves, "solve"),
                                     log.brokenSolves));
    }
    if (log.ending == Ending::truncated) {
        advice.emplace_back("The log has no End: the run was stopped, or is still going.");
    }
    if (log.lastLineIsCut) {
        advice.emplace_back("The file ends in the middle of a line, so its last count may be low.");
    }
    if (log.overlongLines > 0) {
        advice.push_back(fmt::format("{} over the limit of {} bytes had to be skipped.",
                                     counted(log.overlongLines, "line"), LineSplitter::longestLine));
    }
}

/// The library helps where loops need many solves, or many different numbers. It cannot correct an overset equation,
/// and a compressible one needs the corrector that these lines take away.
bool libraryHelps(const LogSummary& log, const Analysis& analysis) {
    const std::string name = lowerCase(log.application);
    const bool isPlainEquation = !name.starts_with("over") && !isOneOf("rho", log.solvedFields) &&
                                 !isOneOf("T", log.solvedFields) && !isOneOf("h", log.solvedFields) &&
                                 !isOneOf("e", log.solvedFields);
    return analysis.kind == "transient" && analysis.correctors >= 2 && log.regions.size() < 2 && isPlainEquation &&
           !name.starts_with("vofcheck") && isPlain(log.field, "_.");
}

} // namespace

Analysis analyse(const LogSummary& log, const std::string& library) {
    Analysis analysis;
    analysis.kind = log.isSteady ? "steady" : log.steps > 0 ? "transient" : "unknown";
    Words& advice = analysis.advice;
    const LoopStatistics& loops = tellingLoops(log);
    if (std::string reason = reasonNotToAdvise(log); !reason.empty()) {
        advice.push_back(std::move(reason));
    } else if (log.regions.size() > 1) {
        advice.emplace_back("Each region has its own setting.");
        for (const auto& [name, own] : log.regions) {
            const Finding finding = findingOn(own, log);
            analysis.correctorsByRegion[name] = finding.correctors;
            advice.push_back(fmt::format("Region {}: {}", name, finding.text));
        }
    } else {
        const Finding finding = findingOn(loops, log);
        analysis.correctors = finding.correctors;
        advice.push_back(finding.text);
    }

    if (log.copies == 1 && !prevails(loops.unmarked, loops) &&
        (loops.mostSolves > 1 || (loops.count > 0 && loops.converged == loops.count))) {
        analysis.converged = loops.converged == loops.count && !log.diverged;
    }
    if (analysis.correctors) {
        analysis.aim = loops.aim;
        advice.push_back(fmt::format("The log shows convergence in {} of {} loops, with up to {} each.",
                                     loops.converged, loops.count, counted(loops.mostSolves, "solve")));
        if (loops.wastedSolves > 0) {
            advice.push_back(
                fmt::format("{} came after convergence and were wasted.", counted(loops.wastedSolves, "solve")));
        }
    }
    addRemarks(log, loops, advice);
    if (libraryHelps(log, analysis)) {
        advice.emplace_back("libvofcheck.so gives each loop as many solves as it needs. Add these lines at the end of "
                            "the files.");
        const bool isPiso = isOneOf(log.application, {"icoFoam", "pisoFoam", "nonNewtonianIcoFoam"});
        analysis.pastes = {{"system/controlDict", fmt::format("libs (\"{}\");\n", library)},
                           residualControlLines(log.field, isPiso ? "PISO" : "PIMPLE", loops.aim)};
    }
    return analysis;
}

Json toJson(const LogSummary& log, const Analysis& analysis) {
    const LoopStatistics& loops = log.loops;
    Json regions = Json::object();
    for (const auto& [name, correctors] : analysis.correctorsByRegion) {
        regions[name] = {{"suggested_correctors", orNull(correctors)}, {"target_residual", log.regions.at(name).aim}};
    }
    Json pastes = Json::object();
    for (const Paste& paste : analysis.pastes) {
        pastes[paste.file] = paste.text;
    }
    Words fields;
    std::ranges::transform(log.solvedFields, std::back_inserter(fields), printable);
    return {{"application", log.application},
            {"kind", analysis.kind},
            {"field", log.field},
            {"solved_fields", fields},
            {"steps", log.steps},
            {"pressure_solves", log.pressureSolves},
            {"broken_solves", log.brokenSolves},
            {"linear_iterations", log.linearIterations},
            {"ending", nameOf(log.ending)},
            {"message", log.message},
            {"restarts", log.restarts},
            {"interleaved_runs", log.copies},
            {"loops",
             {{"count", loops.count},
              {"fewest_solves", loops.fewestSolves},
              {"most_solves", loops.mostSolves},
              {"converged", loops.converged},
              {"unconverged", loops.unconverged},
              {"stalled", loops.stalled},
              {"wasted_solves", loops.wastedSolves},
              {"rate", orNull(loops.rate())}}},
            {"corrections_converged", orNull(analysis.converged)},
            {"suggested_correctors", orNull(analysis.correctors)},
            {"target_residual", orNull(analysis.aim)},
            {"regions", regions},
            {"advice", analysis.advice},
            {"paste", pastes}};
}

} // namespace vofcheck
