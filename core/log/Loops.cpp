#include "core/log/Loops.hpp"

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

constexpr double stalledRate = 0.9;
constexpr double mostSolvesSuggested = 1000;

/// Whether every reassembly found about the residual that the solve before it had left.
bool isSolverLimited(const Loop& loop) {
    const auto raises = [](const LinearSolve& solve, const LinearSolve& next) {
        return next.initialResidual > 2 * solve.finalResidual;
    };
    return std::adjacent_find(loop.begin(), loop.end(), raises) == loop.end();
}

} // namespace

void LoopStatistics::add(const Loop& loop, std::optional<double> tolerance) {
    const auto size = static_cast<long>(loop.size());
    if (count++ == 0) {
        first = loop;
        fewestSolves = size;
    }
    last = loop;
    fewestSolves = std::min(fewestSolves, size);
    mostSolves = std::max(mostSolves, size);

    const long working = std::find_if(loop.begin(), loop.end(),
                                      [&](const LinearSolve& solve) {
                                          return tolerance
                                                     ? solve.initialResidual < *tolerance
                                                     : solve.iterations == 0 && std::isfinite(solve.initialResidual);
                                      }) -
                         loop.begin();
    const long corrections = std::min(working, size - 1);
    const double start = loop.front().initialResidual;
    const double logFall = corrections > 0 ? std::log(loop[corrections].initialResidual / start) : 0;
    if (corrections > 0 && std::isfinite(logFall)) {
        logRateSum += logFall;
        rateCount += corrections;
    }
    if (working < size) {
        ++converged;
        wastedSolves += size - working - 1;
        hardestConverged = std::max({hardestConverged, working, 1L});
    } else if (size > 1) {
        ++unconverged;
        const double logRate = logFall / static_cast<double>(corrections);
        const double solves = std::ceil(std::log(tolerance.value_or(loop.back().finalResidual) / start) / logRate);
        if (!(logRate < std::log(stalledRate))) {
            ++stalled;
        } else if (isSolverLimited(loop)) {
            ++solverLimited;
        } else if (std::isfinite(solves)) {
            ++needed[static_cast<long>(std::clamp(solves, 1.0, mostSolvesSuggested))];
        }
    }
}

std::optional<double> LoopStatistics::rate() const {
    return rateCount > 0 ? std::optional(std::exp(logRateSum / static_cast<double>(rateCount))) : std::nullopt;
}

std::optional<long> LoopStatistics::solvesNeeded() const {
    long total = 0;
    for (const auto& [solves, loops] : needed) {
        total += loops;
    }
    long covered = 0;
    for (const auto& [solves, loops] : needed) {
        covered += loops;
        if (20 * covered >= 19 * total) {
            return std::max(solves, hardestConverged);
        }
    }
    return converged == count && count > 0 ? std::optional(hardestConverged) : std::nullopt;
}

} // namespace vofcheck
