#pragma once

#include "run/LocalExecutor.hpp"
#include "run/SlurmQueue.hpp"

namespace vofcheck {

struct SlurmOptions {
    std::string partition;
    std::string account;
    std::string time;   ///< For each run; by default from the estimate.
    std::string memory; ///< Likewise.
    int atOnce = 0;     ///< 0 leaves it to Slurm.
};

/// A campaign's runs as Slurm job arrays. Its state is in the folder slurm/ of the output, so that it outlives the
/// process that submitted it.
class SlurmCampaign {
public:
    explicit SlurmCampaign(const fs::path& out) : folder_(out / "slurm") {}

    /// Writes the scripts, and the work that they read. Returns the scripts.
    std::vector<fs::path> prepare(const std::vector<Job>& jobs, const Launch& launch,
                                  const SlurmOptions& options) const;

    void submit() const;

    /// Whether any of the submitted jobs is queued or running.
    bool isActive() const { return !activeTasks().empty(); }

    /// Waits for the jobs and passes on each result. Ctrl-C cancels them; a closing terminal does not.
    void collect(const RunListener& finished) const;

    /// What a task of an array does. Returns its exit status.
    int work(std::size_t index) const;

    /// The jobs that were prepared.
    std::vector<Job> jobs() const;

    Launch launch() const;

private:
    Json readWork() const;
    fs::path scriptOf(std::size_t array) const;
    fs::path logOf(std::size_t index, std::size_t arraySize) const;

    /// One for each script; its id is empty if it is not known to have been submitted.
    std::vector<SlurmArray> arrays() const;
    std::set<std::size_t> activeTasks() const;
    void cancel() const;
    Run lostRun(const Job& job, std::size_t index) const;

    fs::path folder_;
};

} // namespace vofcheck
