#include "core/log/Advice.hpp"

#include "core/log/LogParser.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {

template <class T>
Json orNull(const std::optional<T>& value) {
    return value ? Json(*value) : Json();
}

/// A loop of one solve shows no rate, and loops that stall or are held back by the linear solver show a false one.
std::optional<long> suggestedCorrectors(const LogSummary& log) {
    const LoopStatistics& loops = log.loops;
    const bool tells = (loops.mostSolves > 1 || loops.converged == loops.count) && !log.diverged &&
                       2 * (loops.stalled + loops.solverLimited) <= loops.converged + loops.unconverged;
    const std::optional<long> solves = loops.solvesNeeded();
    return tells && solves ? std::optional(*solves - 1) : std::nullopt;
}

Words adviceOnLoops(const LogSummary& log) {
    const LoopStatistics& loops = log.loops;
    if (loops.count == 0) {
        return {"The log has no pressure solve, so it cannot tell. If the field has another name, give --field."};
    }
    if (loops.mostSolves == 1 && loops.converged < loops.count) {
        return {"Each loop has one solve, so the log cannot tell whether the correction has converged. Run a few steps "
                "with "
                "nNonOrthogonalCorrectors 2 and analyse that log, or audit the mesh."};
    }
    Words advice{fmt::format("The correction converged in {} of {} loops.", loops.converged, loops.count)};
    if (loops.wastedSolves > 0) {
        advice.push_back(fmt::format("{} solves came after convergence and were wasted.", loops.wastedSolves));
    }
    if (loops.stalled > 0) {
        advice.push_back(fmt::format(
            "In {} loops the residual did not fall. More corrections will not help there; look at the mesh.",
            loops.stalled));
    }
    if (loops.solverLimited > 0) {
        advice.push_back(fmt::format(
            "In {} loops each solve began about where the one before had stopped, so the linear solver's relTol "
            "hides the correction's own rate, and the log cannot tell it.",
            loops.solverLimited));
    }
    if (const std::optional<long> correctors = suggestedCorrectors(log)) {
        advice.push_back(fmt::format("nNonOrthogonalCorrectors {} does for every loop that converged, and at the "
                                     "observed rate for 95% of any others.",
                                     *correctors));
    } else {
        advice.emplace_back("The log cannot tell which setting would converge.");
    }
    return advice;
}

} // namespace

Json analysisOf(const LogSummary& log) {
    const LoopStatistics& loops = log.loops;
    Words advice = adviceOnLoops(log);
    if (log.ending == Ending::truncated) {
        advice.emplace_back("The log has no End: the run was stopped, or is still going.");
    }
    if (log.diverged) {
        advice.emplace_back("The run printed values that are not finite or absurdly large.");
    }
    if (log.lastLineIsCut) {
        advice.emplace_back("The file ends in the middle of a line, so its last count may be low.");
    }
    if (log.overlongLines > 0) {
        advice.push_back(fmt::format("{} over the limit of {} bytes had to be skipped.",
                                     counted(log.overlongLines, "line"), LogParser::longestLine));
    }
    const bool tells =
        loops.converged + loops.unconverged > 0 && (loops.mostSolves > 1 || loops.converged == loops.count);
    return {{"application", log.application},
            {"field", log.field},
            {"steps", log.steps},
            {"pressure_solves", log.pressureSolves},
            {"linear_iterations", log.linearIterations},
            {"ending", nameOf(log.ending)},
            {"message", log.message},
            {"restarts", log.restarts},
            {"loops",
             {{"count", loops.count},
              {"fewest_solves", loops.fewestSolves},
              {"most_solves", loops.mostSolves},
              {"converged", loops.converged},
              {"unconverged", loops.unconverged},
              {"stalled", loops.stalled},
              {"wasted_solves", loops.wastedSolves},
              {"rate", orNull(loops.rate())}}},
            {"corrections_converged", tells ? Json(loops.converged == loops.count) : Json()},
            {"suggested_correctors", orNull(suggestedCorrectors(log))},
            {"advice", advice}};
}

} // namespace vofcheck
