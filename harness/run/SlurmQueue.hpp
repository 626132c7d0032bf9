// Slurm's commands. None of the user's variables can hide a job from them.

#pragma once

#include "core/support/Process.hpp"

#include <optional>
#include <set>

namespace vofcheck {

/// A job array as sbatch --parsable names it: "id", or "id;cluster".
struct SlurmArray {
    static SlurmArray from(const std::string& text);
    std::string text() const { return cluster.empty() ? id : id + ";" + cluster; }

    std::string id;
    std::string cluster;
};

/// `options` are given on the command line, where they win over the user's SBATCH_ variables.
SlurmArray submitArray(const fs::path& script, const Words& options);

/// The array that runs this script, if someone has submitted it by hand and it is still in the queue.
std::optional<SlurmArray> findArray(const fs::path& script);

/// The indices of the tasks that are queued or running.
std::set<std::size_t> activeTasksOf(const SlurmArray& array);

/// What scontrol knows of a task.
std::string recordOf(const SlurmArray& array, std::size_t index);

void cancelArray(const SlurmArray& array);

/// The most tasks that this site allows in one array, and at most 1000.
std::size_t largestArray();

} // namespace vofcheck
