#pragma once

#include "core/install/FoamCase.hpp"
#include "run/Runner.hpp"

namespace vofcheck {

/// Starts the solver of one run, in serial or through the MPI launcher.
class SolverCommand {
public:
    SolverCommand(const Job& job, const Launch& launch) : job_(job), launch_(launch), folder_(launch.folderOf(job)) {}

    Command prepare(const FoamCase& foamCase, const std::string& logName) const;

    /// The CPU seconds of all ranks, and the peak bytes of the largest. NaN unless every rank was measured: the
    /// launcher's own cost says nothing of ranks that another process, or another node, started.
    std::pair<double, double> costOf(const Exit& exit) const;

    /// Writes Allrun, with which a user runs the case again by hand.
    void writeScript() const;

private:
    /// Under MPI, `wrapper` starts each rank.
    Words arguments(const Words& wrapper) const;

    const Job& job_;
    const Launch& launch_;
    fs::path folder_;
};

} // namespace vofcheck
