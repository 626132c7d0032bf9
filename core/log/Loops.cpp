#include "core/log/Loops.hpp"

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

constexpr double stalledRate = 0.9;
constexpr double mostSolvesSuggested = 1000;

/// The first loops, from which the linear solver's tolerance is read.
constexpr std::size_t sampledLoops = 200;

/// Whether every reassembly found about the residual that the solve before it had left.
bool isSolverLimited(const Loop& loop) {
    const auto raises = [](const LinearSolve& solve, const LinearSolve& next) {
        return next.initialResidual > 2 * solve.finalResidual;
    };
    return std::adjacent_find(loop.begin(), loop.end(), raises) == loop.end();
}

/// Whether the loop's last solve ended on the absolute tolerance, and not on relTol or maxIter.
bool endsOnTolerance(const Loop& loop) {
    const LinearSolve& end = loop.back();
    const double fall = end.finalResidual / end.initialResidual;
    const bool isIdle = end.iterations == 0 || (end.iterations == 1 && fall > 0.5 && end.initialResidual < 1e-5);
    const LinearSolve& before = loop[loop.size() - std::min<std::size_t>(loop.size(), 2)];
    const bool isLevel =
        before.initialResidual > 5 * end.initialResidual && before.finalResidual < 2 * end.finalResidual;
    return end.finalResidual > 0 && end.finalResidual < 1e-3 && end.iterations < 1000 &&
           (isIdle || isLevel || fall < 1e-4);
}

/// Up to 1, 2 or 5 times a power of ten, as tolerances are written.
double roundedUp(double value) {
    const double exponent = std::floor(std::log10(value));
    for (const double digit : {1.0, 2.0, 5.0, 10.0}) {
        if (const double round = exponent < 0 ? digit / std::pow(10, -exponent) : digit * std::pow(10, exponent);
            round >= value) {
            return round;
        }
    }
    return value;
}

/// A round count, reached by a solve that is left over the aim: OpenFOAM's default, or one that every solve has.
long iterationLimitIn(const Loop& loop, double aim) {
    const bool areAlike =
        loop.size() > 1 && std::ranges::count(loop, loop[0].iterations, &LinearSolve::iterations) == std::ssize(loop);
    for (const LinearSolve& solve : loop) {
        const bool isRound = solve.iterations == 1000 || solve.iterations == 1001 ||
                             (areAlike && solve.iterations >= 20 && solve.iterations % 10 == 0);
        if (isRound && solve.finalResidual > aim) {
            return solve.iterations;
        }
    }
    return 0;
}

} // namespace

void LoopStatistics::add(const Loop& loop, bool isMarked) {
    const auto size = std::ssize(loop);
    if (count++ == 0) {
        first = loop;
        fewestSolves = size;
    }
    last = loop;
    fewestSolves = std::min(fewestSolves, size);
    mostSolves = std::max(mostSolves, size);
    unmarked += size > 1 && !isMarked ? 1 : 0;
    if (aim > 0) {
        judge(loop);
        return;
    }
    waiting_.push_back(loop);
    if (waiting_.size() >= sampledLoops || size > 1000) {
        finish();
    }
}

void LoopStatistics::finish() {
    if (aim > 0) {
        return;
    }
    std::vector<double> reached;
    for (const Loop& loop : waiting_) {
        if (endsOnTolerance(loop)) {
            reached.push_back(loop.back().finalResidual);
        }
    }
    std::ranges::sort(reached);
    isAimShown = !reached.empty();
    aim = isAimShown ? roundedUp(reached[reached.size() * 9 / 10]) : usualAim;
    for (const Loop& loop : waiting_) {
        judge(loop);
    }
    waiting_.clear();
}

void LoopStatistics::judge(const Loop& loop) {
    const auto size = std::ssize(loop);
    const long working =
        std::ranges::find_if(loop,
                             [&](const LinearSolve& solve) {
                                 return solve.initialResidual < aim ||
                                        (!isAimGiven && solve.iterations == 0 && std::isfinite(solve.initialResidual));
                             }) -
        loop.begin();
    const long corrections = std::min(working, size - 1);
    const double logFall =
        corrections > 0 ? std::log(loop[corrections].initialResidual / loop.front().initialResidual) : 0;
    if (corrections > 0 && std::isfinite(logFall)) {
        logRateSum_ += logFall;
        rateCount_ += corrections;
    }

    endedUnderAim += loop.back().initialResidual < aim ? 1 : 0;
    if (working < size) {
        ++converged;
        wastedSolves += size - working - 1;
        hardestConverged_ = std::max({hardestConverged_, working, 1L});
        return;
    }
    unconverged += size > 1 ? 1 : 0;
    if (const long limit = iterationLimitIn(loop, aim); limit > 0) {
        ++outOfIterations;
        mostIterations = limit;
    } else if (size > 1) {
        judgeUnconverged(loop, logFall / static_cast<double>(corrections));
    }
}

void LoopStatistics::judgeUnconverged(const Loop& loop, double logRate) {
    // The first corrections gain most, so the rest are foretold from the last, where that is the slower.
    const double end = loop.back().initialResidual;
    const double logLast = std::log(end / loop[loop.size() - 2].initialResidual);
    const double logNext = logLast < std::log(stalledRate) ? std::max(logRate, logLast) : logRate;
    const double more = std::floor(std::log(aim / end) / logNext + 1e-9);
    if (loop.back().iterations == 0) {
        ++tooLoose;
    } else if (!(logRate < std::log(stalledRate))) {
        ++stalled;
    } else if (isSolverLimited(loop)) {
        ++solverLimited;
    } else if (std::isfinite(more)) {
        ++needed_[static_cast<long>(std::clamp(static_cast<double>(loop.size()) + more, 1.0, mostSolvesSuggested))];
    }
}

std::optional<double> LoopStatistics::rate() const {
    return rateCount_ > 0 ? std::optional(std::exp(logRateSum_ / static_cast<double>(rateCount_))) : std::nullopt;
}

std::optional<long> LoopStatistics::solvesNeeded() const {
    long total = 0;
    for (const auto& [solves, loops] : needed_) {
        total += loops;
    }
    long covered = 0;
    for (const auto& [solves, loops] : needed_) {
        covered += loops;
        if (20 * covered >= 19 * total) {
            return std::max(solves, hardestConverged_);
        }
    }
    return converged > 0 ? std::optional(hardestConverged_) : std::nullopt;
}

} // namespace vofcheck
