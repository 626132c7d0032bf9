#include "run/SlurmQueue.hpp"

#include "core/support/Errors.hpp"
#include "core/support/Interrupt.hpp"

#include <unistd.h>

namespace vofcheck {

namespace {

bool hasSlurm(const std::string& program) {
    return findProgram(program, environmentVariable("PATH")).has_value();
}

Exit slurm(Words arguments, const std::string& cluster, const fs::path& folder = {}) {
    if (!hasSlurm(arguments[0])) {
        refuse("{} is not on the PATH, and the Slurm executor needs it", arguments[0]);
    }
    if (!cluster.empty()) {
        arguments.insert(arguments.begin() + 1, "--clusters=" + cluster);
    }
    return execute({.arguments = arguments,
                    .folder = folder,
                    .unset = {"SQUEUE_", "SCANCEL_", "SBATCH_WAIT", "SBATCH_MEM_PER_"},
                    .deadline = Deadline(120)});
}

/// A controller that is away for a moment must not make the jobs look lost.
Words queueLines(const Words& options, const std::string& cluster) {
    Words command{"squeue", "--noheader"};
    command.insert(command.end(), options.begin(), options.end());
    Exit exit = slurm(command, cluster);
    for (int attempt = 1; !exit.succeeded() && !contains(exit.output, "Invalid job id");
         ++attempt, exit = slurm(command, cluster)) {
        if (attempt == 4) {
            refuse("squeue failed: {}. The jobs go on; try `vofcheck collect` later",
                   excerpt(trimmed(exit.output), 300));
        }
        pauseFor(5 * attempt);
    }
    return split(exit.output, "\n");
}

} // namespace

SlurmArray SlurmArray::from(const std::string& text) {
    const Words parts = split(text, "; \r");
    return {parts.empty() ? "" : parts[0], parts.size() > 1 ? parts[1] : ""};
}

SlurmArray submitArray(const fs::path& script, const Words& options) {
    Words command{"sbatch", "--parsable"};
    command.insert(command.end(), options.begin(), options.end());
    command.push_back(script.filename());
    const Exit exit = slurm(command, "", script.parent_path());
    for (const std::string& line : exit.succeeded() ? split(exit.output, "\n") : Words()) {
        if (SlurmArray array = SlurmArray::from(line); parseNumber(array.id)) {
            return array;
        }
    }
    refuse("sbatch did not take {}: {}", script.string(), excerpt(trimmed(exit.output), 600));
}

std::optional<SlurmArray> findArray(const fs::path& script) {
    if (!hasSlurm("squeue")) {
        return std::nullopt;
    }
    std::string cluster;
    for (const std::string& line : queueLines({"--all", fmt::format("--user={}", getuid()), "--format=%F %o"},
                                              environmentVariable("SBATCH_CLUSTERS"))) {
        const std::string first = line.substr(0, line.find(' '));
        const std::string rest(trimmed(line.substr(first.size())));
        std::error_code absent;
        if (first == "CLUSTER:") {
            cluster = rest;
        } else if (parseNumber(first) && fs::equivalent(rest, script, absent)) {
            return SlurmArray{first, cluster};
        }
    }
    return std::nullopt;
}

std::set<std::size_t> activeTasksOf(const SlurmArray& array) {
    std::set<std::size_t> tasks;
    for (const std::string& line : queueLines({"--array", "--format=%F %K %T", "--jobs=" + array.id}, array.cluster)) {
        if (const Words fields = split(line, " ");
            fields.size() == 3 && fields[0] == array.id && parseNumber(fields[1])) {
            tasks.insert(std::stoul(fields[1]));
        }
    }
    return tasks;
}

std::string recordOf(const SlurmArray& array, std::size_t index) {
    return hasSlurm("scontrol")
               ? slurm({"scontrol", "show", "job", fmt::format("{}_{}", array.id, index)}, array.cluster).output
               : "";
}

void cancelArray(const SlurmArray& array) {
    slurm({"scancel", array.id}, array.cluster);
}

std::size_t largestArray() {
    double largest = 1000;
    const Words clusters = split(environmentVariable("SBATCH_CLUSTERS"), ",");
    const Words words = split(
        hasSlurm("scontrol") ? slurm({"scontrol", "show", "config"}, clusters.empty() ? "" : clusters[0]).output : "",
        " =,\n");
    for (std::size_t i = 0; i + 1 < words.size(); ++i) {
        if (isOneOf(words[i], {"MaxArraySize", "max_array_tasks"})) {
            largest = std::min(largest, parseNumber(words[i + 1]).value_or(largest));
        }
    }
    if (largest < 1) {
        refuse("this Slurm allows no job arrays. Run vofcheck inside one job, with the local executor");
    }
    return static_cast<std::size_t>(largest);
}

} // namespace vofcheck
