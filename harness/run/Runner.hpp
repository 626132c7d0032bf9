#pragma once

#include "core/results/Results.hpp"
#include "plan/Job.hpp"

namespace vofcheck {

/// How runs are launched. It does not bear on their results.
struct Launch {
    fs::path out;
    double timeout = 0;       ///< In seconds for each run; 0 for a generous limit from its estimate.
    Words launcher;           ///< Put before the solver under MPI; "{ranks}" stands for their number.
    bool fresh = false;       ///< Ignore checkpoints.
    std::string submission{}; ///< Tells the results of one Slurm campaign from those that were there before.

    fs::path folderOf(const Job& job) const { return out / "runs" / job.id; }
};

/// Told the number of the step that is being computed.
using StepListener = std::function<void(long)>;

/// Meshes, writes the case, runs the solver and measures. It goes on from a checkpoint where it can. A failure is a
/// result like any other; either is stored in the run's folder.
Run performRun(const Job& job, const Launch& launch, const StepListener& listener);

/// A run that has no measurements.
Run failedRun(const Job& job, Status status, const std::string& cause);

void storeRun(const Run& run, const Job& job, const Launch& launch);

/// The stored result of the job, if it was obtained under the same key, and in the same submission.
std::optional<Run> storedRun(const Job& job, const Launch& launch);

} // namespace vofcheck
