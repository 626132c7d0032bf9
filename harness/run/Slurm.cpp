#include "run/Slurm.hpp"

#include "core/support/Errors.hpp"
#include "core/support/Interrupt.hpp"
#include "plan/Estimate.hpp"

#include <cmath>
#include <csignal>
#include <set>

namespace vofcheck {

namespace {

/// Slurm's default MaxArraySize allows indices up to 1000.
constexpr std::size_t arraySize = 1000;

Exit slurm(const Words& arguments, const fs::path& folder = {}) {
    if (!findProgram(arguments[0], environmentVariable("PATH"))) {
        refuse("{} is not on the PATH, and the Slurm executor needs it", arguments[0]);
    }
    return execute({.arguments = arguments, .folder = folder, .deadline = Deadline(120)});
}

std::string directive(const char* name, const std::string& value) {
    if (!value.empty() && !isPlain(value, "_.,:-")) {
        refuse("Slurm's {} is \"{}\". Allowed: letters, digits and _.,:-", name, excerpt(value));
    }
    return value.empty() ? "" : fmt::format("#SBATCH --{}={}\n", name, value);
}

std::string scriptFor(const std::vector<Job>& jobs, std::size_t first, const fs::path& out, double timeout,
                      const SlurmOptions& options) {
    const std::size_t count = std::min(arraySize, jobs.size() - first);
    double seconds = 0;
    double bytes = 0;
    for (std::size_t i = first; i < first + count; ++i) {
        const Estimate estimate = estimateOf(jobs[i]);
        seconds = std::max(seconds, estimate.seconds);
        bytes = std::max({bytes, estimate.bytes, estimate.meshingBytes});
    }
    const double minutes = std::ceil((timeout > 0 ? timeout : 5 * seconds) / 60) + 10;
    return "#!/bin/sh\n# Submit with sbatch from this folder, and gather the results with `vofcheck collect`.\n" +
           directive("job-name", "vofcheck") +
           fmt::format("#SBATCH --array=0-{}{}\n", count - 1,
                       options.atOnce > 0 ? fmt::format("%{}", options.atOnce) : "") +
           fmt::format("#SBATCH --output=array{}_%a.log\n", first / arraySize) +
           directive("ntasks", std::to_string(jobs[first].ranks)) +
           directive("time", options.time.empty() ? fmt::format("{:.0f}", minutes) : options.time) +
           directive("mem",
                     options.memory.empty() ? fmt::format("{:.0f}M", 1.25 * bytes / megabyte + 200) : options.memory) +
           directive("partition", options.partition) + directive("account", options.account) +
           fmt::format("exec {} \"$(({} + SLURM_ARRAY_TASK_ID))\"\n",
                       shellCommand({fs::read_symlink("/proc/self/exe"), "worker", out}), first);
}

} // namespace

std::vector<fs::path> SlurmCampaign::prepare(const std::vector<Job>& jobs, const Launch& launch,
                                             const SlurmOptions& options) const {
    Json work{
        {"timeout", launch.timeout}, {"launcher", launch.launcher}, {"fresh", launch.fresh}, {"jobs", Json::array()}};
    for (const Job& job : jobs) {
        work["jobs"].push_back(toJson(job));
    }
    std::vector<fs::path> scripts;
    for (std::size_t first = 0; first < jobs.size(); first += arraySize) {
        scripts.push_back(folder_ / fmt::format("array{}.sh", first / arraySize));
        writeFile(scripts.back(), scriptFor(jobs, first, launch.out, launch.timeout, options));
    }
    fs::remove(folder_ / "submitted");
    writeJson(folder_ / "work.json", work);
    return scripts;
}

void SlurmCampaign::submit(const std::vector<fs::path>& scripts) const {
    const std::vector<Job> work = jobs();
    for (std::size_t i = 0; i < work.size(); ++i) {
        fs::remove(folder_.parent_path() / "runs" / work[i].id / "result.json");
        fs::remove(folder_ / fmt::format("array{}_{}.log", i / arraySize, i % arraySize));
    }
    Words submitted;
    for (const fs::path& script : scripts) {
        const Exit exit = slurm({"sbatch", "--parsable", script.filename()}, folder_);
        const Words lines = split(exit.output, "\n");
        const std::string id = lines.empty() ? "" : lines.back().substr(0, lines.back().find(';'));
        if (!exit.succeeded() || !parseNumber(id)) {
            cancel();
            refuse("sbatch did not take {}: {}", script.string(), excerpt(trimmed(exit.output), 600));
        }
        submitted.push_back(id);
        writeFile(folder_ / "submitted", joined(submitted, "\n") + "\n");
    }
}

std::vector<Job> SlurmCampaign::jobs() const {
    std::vector<Job> all;
    const Json work = readJson(folder_ / "work.json", 1024 * megabyte);
    for (const Json& job : work.at("jobs")) {
        all.push_back(jobFrom(job));
    }
    return all;
}

Launch SlurmCampaign::launch() const {
    const Json work = readJson(folder_ / "work.json", 1024 * megabyte);
    return {folder_.parent_path(), work.at("timeout"), work.at("launcher"), work.at("fresh")};
}

Words SlurmCampaign::arrays() const {
    return fs::exists(folder_ / "submitted") ? split(readFile(folder_ / "submitted"), "\n") : Words();
}

std::map<std::size_t, std::string> SlurmCampaign::activeTasks() const {
    const Words ids = arrays();
    if (ids.empty()) {
        return {};
    }
    const Words command{"squeue", "--noheader", "--array", "--format=%F %K %T", "--jobs=" + joined(ids, ",")};
    Exit exit = slurm(command);
    // A controller that is away for a moment must not make the jobs look lost.
    for (int attempt = 1; !exit.succeeded() && !contains(exit.output, "Invalid job id");
         ++attempt, exit = slurm(command)) {
        if (attempt == 4) {
            refuse("squeue failed: {}. The jobs go on; try `vofcheck collect` later",
                   excerpt(trimmed(exit.output), 300));
        }
        pauseFor(5 * attempt);
    }
    std::map<std::size_t, std::string> tasks;
    for (const std::string& line : split(exit.output, "\n")) {
        const Words fields = split(line, " ");
        if (fields.size() == 3 && isOneOf(fields[0], ids) && parseNumber(fields[1])) {
            tasks[(std::ranges::find(ids, fields[0]) - ids.begin()) * arraySize + std::stoul(fields[1])] = fields[2];
        }
    }
    return tasks;
}

void SlurmCampaign::cancel() const {
    Words command = arrays();
    command.insert(command.begin(), "scancel");
    if (command.size() > 1) {
        slurm(command);
    }
}

Run SlurmCampaign::lostRun(const Job& job, std::size_t index) const {
    const Words ids = arrays();
    const std::string task =
        fmt::format("{}_{}", index / arraySize < ids.size() ? ids[index / arraySize] : "", index % arraySize);
    const std::string record = ids.empty() ? "" : slurm({"scontrol", "show", "job", task}).output;
    const std::string logName = fmt::format("array{}_{}.log", index / arraySize, index % arraySize);
    const std::string log = fs::exists(folder_ / logName) ? readFile(folder_ / logName) : "";
    Run run = failedRun(job, Status::failed, fmt::format("Slurm job {} ended without a result", task));
    if (contains(record, "JobState=TIMEOUT") || contains(log, "DUE TO TIME LIMIT")) {
        run = failedRun(job, Status::timeout, fmt::format("Slurm ended job {} at its time limit", task));
    } else if (contains(record, "JobState=CANCELLED") || contains(log, "CANCELLED AT")) {
        run = failedRun(job, Status::cancelled, fmt::format("Slurm job {} was cancelled", task));
    }
    run.log = "slurm/" + logName;
    return run;
}

void SlurmCampaign::collect(const RunListener& finished) const {
    const std::vector<Job> work = jobs();
    const Launch settings = launch();
    std::set<std::size_t> collected;
    try {
        for (double pause = 0.5; collected.size() < work.size(); pause = std::min(1.05 * pause, 30.0)) {
            pauseFor(pause);
            const std::map<std::size_t, std::string> active = activeTasks();
            for (std::size_t index = 0; index < work.size(); ++index) {
                if (active.contains(index) || !collected.insert(index).second) {
                    continue;
                }
                std::optional<Run> run = storedRun(work[index], settings);
                finished(run ? std::move(*run) : lostRun(work[index], index));
            }
        }
    } catch (const Interrupted&) {
        const int signal = interruptingSignal();
        if (signal == SIGINT) {
            interrupt(0);
            cancel();
            interrupt(signal);
        }
        throw;
    }
}

int SlurmCampaign::work(std::size_t index) const {
    return performRun(jobs().at(index), launch(), [](long /*step*/) {}).isCompleted() ? 0 : 1;
}

} // namespace vofcheck
