#include "run/Campaign.hpp"

#include "core/install/Installation.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"
#include "core/support/Wrap.hpp"
#include "judge/Comparison.hpp"
#include "judge/Convergence.hpp"
#include "judge/Diff.hpp"
#include "judge/Judge.hpp"
#include "meshgen/MeshBuilder.hpp"
#include "plan/Estimate.hpp"
#include "plan/RunKey.hpp"
#include "plan/Suite.hpp"
#include "run/Launcher.hpp"
#include "run/LoadedLibraries.hpp"
#include "solvers/Environment.hpp"
#include "terms/SuiteTerms.hpp"
#include "terms/Verdicts.hpp"

#include <iostream>
#include <set>
#include <utility>

namespace vofcheck {

namespace {

constexpr double gigabyte = 1e9;

/// Of slurm/plan.json, which only the release that wrote it reads.
constexpr int planFormat = 2;

int slotsFor(const Plan& plan, const CampaignOptions& options) {
    return options.jobs > 0 ? options.jobs : plan.timed ? 1 : std::max(availableCores() / options.ranks, 1);
}

double memoryFor(const CampaignOptions& options) {
    return options.memory > 0 ? options.memory * gigabyte : availableMemory();
}

void refuseOversized(const std::vector<Job>& jobs, double memory) {
    for (const Job& job : jobs) {
        const Estimate estimate = estimateOf(job);
        if (const double bytes = std::max(estimate.bytes, estimate.meshingBytes); bytes > memory) {
            refuse("{} needs about {:.1f} GB of memory, and the limit is {:.1f} GB. Lower its resolution, or raise "
                   "--memory",
                   job.id, bytes / gigabyte, memory / gigabyte);
        }
    }
}

/// Keeps the slice of the coarsest mesh of each kind.
Json slicesOf(const std::vector<Run>& runs, const fs::path& out) {
    constexpr std::size_t mostSlices = 8;
    constexpr std::size_t mostEdges = 60000;
    std::map<std::string, const Run*> coarsest;
    for (const Run& run : runs) {
        const Run*& chosen = coarsest[run.spec.mesh];
        const auto rank = [](const Run& each) {
            return std::tuple(!each.isCompleted(), each.spec.resolution, -each.nonorthGlobal);
        };
        chosen = chosen == nullptr || rank(run) < rank(*chosen) ? &run : chosen;
    }
    Json slices = Json::object();
    for (const auto& [type, run] : coarsest) {
        const fs::path file = out / "meshes" / run->meshName / "survey.json";
        if (run->cells == 0 || !fs::exists(file) || slices.size() >= mostSlices) {
            continue;
        }
        Json edges = readJson(file, 1024 * megabyte).at("edges");
        if (edges.size() > mostEdges) {
            std::stable_sort(edges.begin(), edges.end(), [](const Json& a, const Json& b) { return a[4] > b[4]; });
            edges.erase(edges.begin() + mostEdges, edges.end());
        }
        slices[run->meshName] = {{"mesh", type},
                                 {"resolution", run->spec.resolution},
                                 {"cells", run->cells},
                                 {"nonorth_global", run->nonorthGlobal},
                                 {"edges", edges}};
    }
    return slices;
}

std::optional<Results> readBaseline(const fs::path& path) {
    return path.empty() ? std::nullopt : std::optional(readResults(path));
}

} // namespace

Words CampaignOptions::launcherWords() const {
    return split(launcher.empty() ? usualLauncher : launcher, " \t");
}

void announce(const Plan& plan, const CampaignOptions& options, bool listRuns) {
    const std::vector<bool> selected = selectJobs(plan.jobs, options.only);
    double seconds = 0;
    double longest = 0;
    double bytes = 0;
    for (std::size_t i = 0; i < plan.jobs.size(); ++i) {
        if (!selected[i]) {
            continue;
        }
        const Estimate estimate = estimateOf(plan.jobs[i]);
        seconds += estimate.seconds;
        longest = std::max(longest, estimate.seconds);
        bytes = std::max({bytes, estimate.bytes, estimate.meshingBytes});
        if (listRuns) {
            std::cout << fmt::format("{:<56} {:<12} {:>8} {:6.1f} GB\n", plan.jobs[i].id, plan.jobs[i].spec.scheme,
                                     duration(estimate.seconds), estimate.bytes / gigabyte);
        }
    }
    std::set<std::string> guesses;
    for (const Job& job : plan.jobs) {
        if (!job.solver.guess.empty() && guesses.insert(job.solver.guess).second) {
            std::cout << wrapped(job.solver.guess);
        }
    }
    const int slots = slotsFor(plan, options);
    std::cout << fmt::format("{}: {} on OpenFOAM {}. Estimate without reuse: {} of CPU time, {} with {} at once, up to "
                             "{:.1f} GB of memory each.",
                             printable(plan.name), counted(std::ranges::count(selected, true), "run"),
                             Installation::get().openfoamVersion(), duration(seconds),
                             duration(std::max(longest, seconds / slots) / options.ranks), slots, bytes / gigabyte)
              << std::endl;
}

Campaign::Campaign(const fs::path& out, CampaignOptions options)
    : options_(std::move(options)), baseline_(readBaseline(options_.baseline)),
      folder_(out), launch_{folder_.path(), options_.timeout, options_.launcherWords(), options_.fresh} {}

std::vector<Job> Campaign::reuseStoredRuns(const std::vector<bool>& selected, Progress& progress) {
    std::vector<Job> pending;
    for (std::size_t i = 0; i < plan_.jobs.size(); ++i) {
        const Job& job = plan_.jobs[i];
        if (runs_.contains(job.id)) {
            continue;
        }
        std::optional<Run> run = isReusable(job, launch_.launcher) ? storedRun(job, launch_) : std::nullopt;
        if (run && !areCurrent(run->libraries)) {
            run.reset();
        }
        if (selected[i] && (!run || !run->isCompleted() || launch_.fresh)) {
            pending.push_back(job);
        } else if (run) {
            run->reused = true;
            if (selected[i]) {
                progress.finished(*run);
            }
            runs_[job.id] = std::move(*run);
        }
    }
    return pending;
}

fs::path Campaign::resultsFile() const {
    const fs::path usual = folder() / "results.json";
    const fs::path baseline =
        fs::is_directory(options_.baseline) ? options_.baseline / "results.json" : options_.baseline;
    std::error_code absent;
    return fs::equivalent(usual, baseline, absent) ? folder() / "latest.json" : usual;
}

void Campaign::refuseUselessBaseline() const {
    bool compares = !baseline_;
    const RunsById twins = baseline_ ? baseline_->byId() : RunsById();
    for (std::size_t i = 0; !compares && i < plan_.jobs.size(); ++i) {
        compares = selected_[i] && canCompare(twins, plan_.jobs[i].id);
    }
    if (!compares) {
        refuse("the baseline {} has completed none of the selected runs, so nothing could be compared",
               options_.baseline.string());
    }
}

/// A launcher or a Pstream that cannot work is the user's to mend, and not a failure of every run.
void Campaign::requireRanksWork(const std::vector<Job>& pending) {
    const int ranks = mostRanksOf(pending);
    if (ranks == 1) {
        return;
    }
    std::set<fs::path> seen;
    for (const Job& job : pending) {
        if (job.ranks > 1 && seen.insert(job.solver.executable).second) {
            requireRealPstream(job.solver, job.ranks);
        }
    }
    if (options_.executor == "local" && !std::exchange(hasTriedLauncher_, true)) {
        tryLauncher(launch_.launcher, ranks, launch_.out);
    }
}

std::optional<Results> Campaign::conduct(Plan plan) {
    plan_ = std::move(plan);
    launch_.fresh = options_.fresh || plan_.timed;
    selected_ = selectJobs(plan_.jobs, options_.only);
    filters_ = filtersOf(plan_.jobs);
    for (Job& job : plan_.jobs) {
        job.ranks = job.spec[keys::ranks].value_or(options_.ranks);
    }
    if (mostRanksOf(plan_.jobs) > 1 && !options_.dryRun && options_.executor == "local") {
        launch_.launcher = checkedLauncher(launch_.launcher, launch_.out);
    }
    for (Job& job : plan_.jobs) {
        job.rendering = renderingOf(job);
        job.key = keyOf(job, launch_.launcher);
        job.fingerprint = fingerprintOf(job.solver);
    }
    refuseUselessBaseline();
    if (SlurmCampaign(folder()).isActive()) {
        refuse(
            "Slurm jobs are still working in {0}. Wait for them with `vofcheck collect {0}`, or end them with scancel",
            shellCommand({folder()}));
    }
    MeshStore(folder() / "meshes").tidy();
    Progress progress(std::ranges::count(selected_, true) -
                          std::min<std::ptrdiff_t>(std::ssize(runs_), std::ranges::count(selected_, true)),
                      RunNames(plan_.jobs), options_.isQuiet);
    const std::vector<Job> pending = reuseStoredRuns(selected_, progress);
    requireRanksWork(pending);
    if (options_.executor == "slurm") {
        return runOnSlurm(pending, progress) ? std::optional(publish()) : std::nullopt;
    }

    refuseOversized(pending, memoryFor(options_));
    folder_.removeReports();
    publish();
    runLocally(pending, launch_, slotsFor(plan_, options_), memoryFor(options_), plan_.timed, progress,
               [&](Run run) { record(std::move(run), progress); });
    return publish();
}

bool Campaign::runOnSlurm(const std::vector<Job>& pending, Progress& progress) {
    const SlurmCampaign slurm(folder());
    std::vector<Job> longestFirst = pending;
    if (!plan_.timed) {
        std::ranges::stable_sort(longestFirst, std::greater<>(),
                                 [](const Job& job) { return estimateOf(job).seconds; });
    }
    options_.slurm.atOnce = plan_.timed ? slotsFor(plan_, options_) : options_.jobs;
    const std::vector<fs::path> scripts = slurm.prepare(longestFirst, launch_, options_.slurm);
    Results request;
    request.paper = plan_.paper;
    request.comparison = plan_.comparison;
    const Json asked = toJson(request);
    Json stored{{"plan_format", planFormat},
                {"name", plan_.name},
                {"command", plan_.command},
                {"paper", asked.at("paper")},
                {"comparison", asked.at("comparison")},
                {"selected", selected_},
                {"strict", options_.strict},
                {"baseline_name", options_.baseline.empty() ? options_.baseline : fs::absolute(options_.baseline)},
                {"baseline", baseline_ ? toJson(*baseline_) : Json()},
                {"jobs", Json::array()}};
    for (const Job& job : plan_.jobs) {
        stored["jobs"].push_back(toJson(job));
    }
    writeJson(folder() / "slurm/plan.json", stored);
    if (options_.dryRun) {
        for (const fs::path& script : scripts) {
            progress.say(fmt::format("Wrote {}; nothing was submitted.", script.string()));
        }
        return false;
    }
    folder_.removeReports();
    publish();
    slurm.submit();
    progress.say(fmt::format("Submitted {} to Slurm. They go on if this terminal closes; gather them with: {}",
                             counted(pending.size(), "run"), shellCommand({plan_.command.at(0), "collect", folder()})));
    if (!options_.detach) {
        slurm.collect([&](Run run) { record(std::move(run), progress); });
    }
    return !options_.detach;
}

Results Campaign::collect() {
    const Json stored = readJson(folder() / "slurm/plan.json", 1024 * megabyte);
    if (stored.value("plan_format", 0) != planFormat) {
        refuse("another release of vofcheck submitted the campaign in {}. Give the command that submitted it again",
               folder().string());
    }
    const Results request = resultsFrom({{"format", Results::format},
                                         {"runs", Json::array()},
                                         {"paper", stored.at("paper")},
                                         {"comparison", stored.at("comparison")}},
                                        "the stored plan");
    plan_ = {stored.at("name"), {}, stored.at("command"), request.paper, request.comparison};
    for (const Json& job : stored.at("jobs")) {
        plan_.jobs.push_back(jobFrom(job));
    }
    selected_ = stored.at("selected").get<std::vector<bool>>();
    filters_ = filtersOf(plan_.jobs);
    launch_.launcher = SlurmCampaign(folder()).launch().launcher;
    options_.strict = stored.at("strict");
    options_.baseline = stored.at("baseline_name").get<std::string>();
    if (!stored.at("baseline").is_null()) {
        baseline_ = resultsFrom(stored.at("baseline"), "the stored baseline");
    }

    const SlurmCampaign slurm(folder());
    const std::vector<Job> submitted = slurm.jobs();
    Progress progress(submitted.size(), RunNames(plan_.jobs));
    reuseStoredRuns(std::vector<bool>(plan_.jobs.size(), false), progress);
    for (const Job& job : submitted) {
        runs_.erase(job.id);
    }
    slurm.collect([&](Run run) { record(std::move(run), progress); });
    return publish();
}

void Campaign::record(Run run, Progress& progress) {
    const std::string id = run.spec.id();
    runs_[id] = std::move(run);
    publish();
    progress.finished(runs_[id]);
}

Results Campaign::publish() const {
    Results results;
    results.name = plan_.name;
    results.environment = Installation::get().describe();
    results.paper = plan_.paper;
    results.strict = options_.strict;
    for (std::size_t i = 0; i < plan_.jobs.size(); ++i) {
        const Job& job = plan_.jobs[i];
        if (!runs_.contains(job.id)) {
            results.notRun.push_back(job.id);
            results.complete = results.complete && !selected_[i];
            continue;
        }
        Run& run = results.runs.emplace_back(runs_.at(job.id));
        judge(run, job, {runs_, folder()});
        Words rerun = plan_.command;
        rerun.insert(rerun.end(), {"--only", filters_[i], "--fresh"});
        run.rerun = shellCommand(rerun);
    }
    nameWrongTerms(results.runs, plan_.jobs);
    if (results.complete) {
        results.terms = judgeTerms(results.runs, plan_.jobs, folder());
        results.benchmarks = studiesOf(results.runs, plan_.jobs);
    }
    Words processors;
    for (const Run& run : results.runs) {
        if (!run.processor.empty() && !isOneOf(run.processor, processors)) {
            processors.push_back(run.processor);
        }
    }
    if (!processors.empty()) {
        results.environment["processor"] = joined(processors, "; ");
    }
    if (results.complete) {
        results.meshes = slicesOf(results.runs, folder());
    }
    if (results.complete && plan_.comparison) {
        results.comparison = compareSchemes(results.runs, *plan_.comparison);
    }
    if (results.complete && baseline_) {
        results.baseline = options_.baseline;
        compareWithBaseline(*baseline_, results);
    }
    writeJson(resultsFile(), toJson(results));
    return results;
}

} // namespace vofcheck
