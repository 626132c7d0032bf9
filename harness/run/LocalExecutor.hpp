#pragma once

#include "run/Progress.hpp"
#include "run/Runner.hpp"

namespace vofcheck {

using RunListener = std::function<void(Run)>;

/// Work to be scheduled.
struct Task {
    double seconds = 0;
    double bytes = 0;
    std::function<void()> perform;
};

/// Does the tasks on `slots` threads, the longest first unless `inOrder`, and never more at once than `memory` holds.
/// A task that is too large runs alone. If one throws, the others are interrupted and the exception is passed on.
void schedule(std::vector<Task> tasks, int slots, double memory, bool inOrder);

/// Runs the jobs on this machine. `finished` is called by one thread at a time.
void runLocally(const std::vector<Job>& jobs, const Launch& launch, int slots, double memory, bool inOrder,
                Progress& progress, const RunListener& finished);

} // namespace vofcheck
