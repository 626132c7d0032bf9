#pragma once

#include "run/OutputFolder.hpp"
#include "run/Slurm.hpp"

namespace vofcheck {

/// What is to be run, and what is to be made of the runs.
struct Plan {
    std::string name;
    std::vector<Job> jobs;
    Words command;                ///< The command line, without the options that select runs or name a baseline.
    std::optional<Paper> paper{}; ///< From `reproduce`.
    std::optional<SchemeComparison> comparison{}; ///< From `compare`: the request.
    bool timed = false; ///< CPU times are compared: all runs are done anew, in order, and by default one at a time.
};

/// The options that all launching commands share.
struct CampaignOptions {
    fs::path out;
    int jobs = 0;
    Words only;
    bool dryRun = false;
    double timeout = 0;
    bool fresh = false;
    int ranks = 1;
    std::string launcher;
    double memory = 0; ///< In GB; 0 for what is available.
    std::string executor = "local";
    SlurmOptions slurm;
    bool detach = false;
    fs::path baseline;
    bool strict = false;
    bool isQuiet = false; ///< No line is printed for each run.

    Words launcherWords() const;

    fs::path folderFor(const std::string& planName) const {
        return out.empty() ? fs::path("vofcheck-out") / safeName(planName) : out;
    }
};

/// Takes plans through their runs to judged results, which it keeps up to date in results.json.
class Campaign {
public:
    Campaign(const fs::path& out, CampaignOptions options);

    /// Nothing if the runs were only handed to Slurm.
    std::optional<Results> conduct(Plan plan);

    /// Waits for the Slurm jobs that an earlier process left.
    Results collect();

    const fs::path& folder() const { return folder_.path(); }

    /// results.json, unless that is the baseline, which is never overwritten.
    fs::path resultsFile() const;

private:
    std::vector<Job> reuseStoredRuns(const std::vector<bool>& selected, Progress& progress);
    void refuseUselessBaseline() const;
    void requireRanksWork(const std::vector<Job>& pending);
    bool runOnSlurm(const std::vector<Job>& pending, Progress& progress);
    void record(Run run, Progress& progress);
    Results publish() const;

    CampaignOptions options_;
    std::optional<Results> baseline_;
    OutputFolder folder_;
    Launch launch_;
    Plan plan_;
    std::vector<bool> selected_;
    Words filters_; ///< For each job, what --only needs to select it alone.
    std::map<std::string, Run> runs_;
    bool hasTriedLauncher_ = false; ///< An audit conducts many plans.
};

/// Says how many runs there are and what they will cost, and with `listRuns` lists them.
void announce(const Plan& plan, const CampaignOptions& options, bool listRuns);

} // namespace vofcheck
