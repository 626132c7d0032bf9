#pragma once

#include "run/LocalExecutor.hpp"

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

    void submit(const std::vector<fs::path>& scripts) const;

    /// Whether any of the submitted jobs is queued or running.
    bool isActive() const { return !activeTasks().empty(); }

    /// Waits for the jobs and passes on each result. Ctrl-C cancels them; a closing terminal does not.
    void collect(const RunListener& finished) const;

    /// What a task of an array does. Returns its exit status.
    int work(std::size_t index) const;

    /// The jobs that were prepared.
    std::vector<Job> jobs() const;

private:
    Launch launch() const;
    Words arrays() const;
    std::map<std::size_t, std::string> activeTasks() const;
    void cancel() const;
    Run lostRun(const Job& job, std::size_t index) const;

    fs::path folder_;
};

} // namespace vofcheck
