// A correction loop is the pressure solves between two continuity lines.
#pragma once

#include <map>
#include <optional>
#include <vector>

namespace vofcheck {

struct LinearSolve {
    double initialResidual = 0;
    double finalResidual = 0;
    long iterations = 0;
};

using Loop = std::vector<LinearSolve>;

/// What a log's correction loops show, in bounded memory.
struct LoopStatistics {
    /// `tolerance` is the residual to aim for; without it, each loop's own last final residual.
    void add(const Loop& loop, std::optional<double> tolerance);

    /// The geometric mean of the factor by which one correction lowers the initial residual.
    std::optional<double> rate() const;

    /// The number of solves that does for every loop that converged, and by their rates for 95% of the others.
    /// Easy loops have no vote: they are easy only because hard ones came before.
    std::optional<long> solvesNeeded() const;

    long count = 0;
    long fewestSolves = 0;
    long mostSolves = 0;
    long converged = 0;        ///< Ended on an initial residual under the tolerance.
    long unconverged = 0;      ///< Had several solves, and did not.
    long stalled = 0;          ///< Of those, the loops whose residual did not fall.
    long solverLimited = 0;    ///< Of those, the loops whose residual was set by loose linear solves.
    long wastedSolves = 0;     ///< After the one that showed convergence.
    long hardestConverged = 0; ///< The most solves that a loop needed to converge.
    double logRateSum = 0;
    long rateCount = 0;
    std::map<long, long> needed; ///< Solves needed, and by how many unconverged loops.
    Loop first;
    Loop last;
};

} // namespace vofcheck
