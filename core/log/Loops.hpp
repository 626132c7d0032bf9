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

/// What a log's correction loops show, in bounded memory. Each is held to one residual, the aim: the given one, or
/// else the linear solver's tolerance as the first loops show it.
class LoopStatistics {
public:
    /// OpenFOAM's default tolerance. It is the aim where every solve ends on its relTol.
    static constexpr double usualAim = 1e-6;

    explicit LoopStatistics(std::optional<double> given = std::nullopt) : aim(given.value_or(0)), isAimGiven(given) {}

    /// `isMarked` if a continuity line ends the loop.
    void add(const Loop& loop, bool isMarked);

    /// Call it after the last loop.
    void finish();

    /// The geometric mean of the factor by which one correction lowers the initial residual.
    std::optional<double> rate() const;

    /// The number of solves that does for every loop that converged, and by their rates for 95% of the others that
    /// have one. Easy loops have no vote: they are easy only because hard ones came before.
    std::optional<long> solvesNeeded() const;

    double aim;
    bool isAimGiven;
    bool isAimShown = false; ///< It is the linear solver's tolerance.

    long count = 0;
    long fewestSolves = 0;
    long mostSolves = 0;
    long unmarked = 0;        ///< Had several solves and no continuity line, so they may be several loops.
    long converged = 0;       ///< Came to an initial residual under the aim.
    long endedUnderAim = 0;   ///< Had that at their last solve.
    long unconverged = 0;     ///< Had several solves, and did not. The next three are among them.
    long stalled = 0;         ///< The residual did not fall, though the linear solver did its part.
    long solverLimited = 0;   ///< Loose linear solves set the residual.
    long tooLoose = 0;        ///< The linear solver's tolerance is over the aim.
    long outOfIterations = 0; ///< A solve ended on maxIter.
    long mostIterations = 0;  ///< That maxIter.
    long wastedSolves = 0;    ///< After the one that showed convergence.
    Loop first;
    Loop last;

private:
    void judge(const Loop& loop);
    void judgeUnconverged(const Loop& loop, double logRate);

    std::vector<Loop> waiting_; ///< Until the aim is known.
    long hardestConverged_ = 0;
    double logRateSum_ = 0;
    long rateCount_ = 0;
    std::map<long, long> needed_; ///< Solves needed, and by how many unconverged loops.
};

} // namespace vofcheck
