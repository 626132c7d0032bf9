#include "run/Slurm.hpp"

#include "core/install/FoamCase.hpp"
#include "core/support/Errors.hpp"
#include "core/support/Hash.hpp"
#include "core/support/Interrupt.hpp"
#include "plan/Estimate.hpp"
#include "plan/RunKey.hpp"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <random>
#include <span>

namespace vofcheck {

namespace {

/// NFS keeps the absence of a file in mind for up to a minute (acdirmax).
constexpr double secondsForAResultToShow = 75;

/// Slurm's form of a size, such as 4G, in megabytes.
double megabytesOf(const std::string& text) {
    const std::size_t end = text.find_first_not_of("0123456789");
    const std::size_t unit = end == std::string::npos ? 1 : std::string_view("kmgt").find(lowerCase(text)[end]);
    const std::optional<double> number = parseNumber(text.substr(0, end));
    if (!number || unit == std::string::npos) {
        refuse("--mem is \"{}\". Allowed: a whole number and K, M, G or T, as in 4G", excerpt(text));
    }
    return *number * std::pow(1024, static_cast<double>(unit) - 1);
}

/// The options of sbatch for one array of jobs.
Words optionsFor(std::span<const Job> jobs, std::size_t array, const Launch& launch, const SlurmOptions& asked) {
    double seconds = 0;
    double bytes = 0;
    for (const Job& job : jobs) {
        const Estimate estimate = estimateOf(job);
        seconds = std::max(seconds, estimate.seconds);
        bytes = std::max({bytes, estimate.bytes, estimate.meshingBytes});
    }
    Words options{
        "--job-name=vofcheck",
        fmt::format("--array=0-{}{}", jobs.size() - 1, asked.atOnce > 0 ? fmt::format("%{}", asked.atOnce) : ""),
        fmt::format("--output=array{}_%a.log", array)};
    const auto add = [&](const char* name, const std::string& value) {
        if (!value.empty() && !isPlain(value, "_.,:-")) {
            refuse("Slurm's {} is \"{}\". Allowed: letters, digits and _.,:-", name, excerpt(value));
        }
        if (!value.empty()) {
            options.push_back(fmt::format("--{}={}", name, value));
        }
    };
    const int ranks = mostRanksOf(jobs);
    const double minutes = std::ceil((launch.timeout > 0 ? launch.timeout : 5 * seconds) / 60) + 10;
    const std::string memory =
        asked.memory.empty() ? fmt::format("{:.0f}M", 1.25 * bytes / megabyte + 200) : asked.memory;
    add("ntasks", std::to_string(ranks));
    add("time", asked.time.empty() ? fmt::format("{:.0f}", minutes) : asked.time);
    // --mem is for each node, over however many the ranks spread.
    add(ranks > 1 ? "mem-per-cpu" : "mem",
        ranks > 1 ? fmt::format("{:.0f}M", std::ceil(megabytesOf(memory) / ranks)) : memory);
    // The link through which OpenFOAM is shown such a folder is on one node alone.
    add("nodes", ranks > 1 && !suitsOpenFoam(launch.out) ? "1" : "");
    add("partition", asked.partition);
    add("account", asked.account);
    return options;
}

std::string scriptFor(const Words& options, std::size_t first, const fs::path& out) {
    std::string script =
        "#!/bin/sh\n# Submit with sbatch from this folder, and gather the results with `vofcheck collect`.\n";
    for (const std::string& option : options) {
        script += "#SBATCH " + option + "\n";
    }
    // A site may start jobs with an empty environment.
    for (const char* name : {"PATH", "LD_LIBRARY_PATH"}) {
        script += environmentVariable(name).empty()
                      ? ""
                      : fmt::format("export {}={}\n", name, shellCommand({environmentVariable(name)}));
    }
    return script + fmt::format("exec {} \"$(({} + SLURM_ARRAY_TASK_ID))\"\n",
                                shellCommand({fs::read_symlink("/proc/self/exe"), "worker", out}), first);
}

std::size_t arraySizeOf(const Json& work) {
    return work.at("array_size");
}

} // namespace

Json SlurmCampaign::readWork() const {
    return readJson(folder_ / "work.json", 1024 * megabyte);
}

fs::path SlurmCampaign::scriptOf(std::size_t array) const {
    return folder_ / fmt::format("array{}.sh", array);
}

fs::path SlurmCampaign::logOf(std::size_t index, std::size_t arraySize) const {
    return folder_ / fmt::format("array{}_{}.log", index / arraySize, index % arraySize);
}

std::vector<fs::path> SlurmCampaign::prepare(const std::vector<Job>& jobs, const Launch& launch,
                                             const SlurmOptions& options) const {
    const std::size_t size = largestArray();
    Json work{{"timeout", launch.timeout},
              {"launcher", launch.launcher},
              {"fresh", launch.fresh},
              {"submission", hashOf(fmt::format("{} {}", std::random_device()(), std::time(nullptr)))},
              {"array_size", size},
              {"in_turn", options.atOnce > 0},
              {"options", Json::array()},
              {"jobs", Json::array()}};
    for (const fs::path& entry : entriesOf(folder_)) {
        if ((entry.filename().string().starts_with("array") && isOneOf(entry.extension().string(), {".sh", ".log"})) ||
            entry.filename() == "submitted") {
            fs::remove(entry);
        }
    }
    std::vector<fs::path> scripts;
    for (std::size_t first = 0; first < jobs.size(); first += size) {
        const Words words = optionsFor(std::span(jobs).subspan(first, std::min(size, jobs.size() - first)),
                                       first / size, launch, options);
        work["options"].push_back(words);
        writeFile(scripts.emplace_back(scriptOf(first / size)), scriptFor(words, first, launch.out));
    }
    for (const Job& job : jobs) {
        work["jobs"].push_back(toJson(job));
    }
    writeJson(folder_ / "work.json", work);
    return scripts;
}

void SlurmCampaign::submit() const {
    const Json work = readWork();
    Words submitted;
    for (Words options : work.at("options")) {
        if (work.at("in_turn") && !submitted.empty()) {
            options.push_back("--dependency=afterany:" + SlurmArray::from(submitted.back()).id);
        }
        try {
            submitted.push_back(submitArray(scriptOf(submitted.size()), options).text());
        } catch (const InputError&) {
            cancel();
            throw;
        }
        writeFile(folder_ / "submitted", joined(submitted, "\n") + "\n");
    }
}

std::vector<Job> SlurmCampaign::jobs() const {
    std::vector<Job> all;
    const Json work = readWork();
    for (const Json& job : work.at("jobs")) {
        all.push_back(jobFrom(job));
    }
    return all;
}

Launch SlurmCampaign::launch() const {
    const Json work = readWork();
    return {folder_.parent_path(), work.at("timeout"), work.at("launcher"), work.at("fresh"), work.at("submission")};
}

std::vector<SlurmArray> SlurmCampaign::arrays() const {
    const bool isOurs = fs::exists(folder_ / "submitted");
    std::vector<SlurmArray> found;
    for (const std::string& line : isOurs ? split(readFile(folder_ / "submitted"), "\n") : Words()) {
        found.push_back(SlurmArray::from(line));
    }
    while (!isOurs && fs::exists(scriptOf(found.size()))) {
        found.push_back(findArray(scriptOf(found.size())).value_or(SlurmArray()));
    }
    return found;
}

std::set<std::size_t> SlurmCampaign::activeTasks() const {
    const std::vector<SlurmArray> all = arrays();
    const std::size_t size = all.size() > 1 ? arraySizeOf(readWork()) : 0;
    std::set<std::size_t> tasks;
    for (std::size_t array = 0; array < all.size(); ++array) {
        for (const std::size_t index : all[array].id.empty() ? std::set<std::size_t>() : activeTasksOf(all[array])) {
            tasks.insert(array * size + index);
        }
    }
    return tasks;
}

void SlurmCampaign::cancel() const {
    for (const SlurmArray& array : arrays()) {
        if (!array.id.empty()) {
            cancelArray(array);
        }
    }
}

Run SlurmCampaign::lostRun(const Job& job, std::size_t index) const {
    const std::size_t size = arraySizeOf(readWork());
    const std::vector<SlurmArray> all = arrays();
    const SlurmArray array = index / size < all.size() ? all[index / size] : SlurmArray();
    const std::string task = fmt::format("{}_{}", array.id, index % size);
    const std::string record = array.id.empty() ? "" : recordOf(array, index % size);
    const std::string log = fs::exists(logOf(index, size)) ? readFile(logOf(index, size)) : "";

    Run run = failedRun(job, Status::failed, fmt::format("Slurm job {} ended without a result", task));
    if (contains(record, "JobState=TIMEOUT") || contains(log, "DUE TO TIME LIMIT")) {
        run = failedRun(job, Status::timeout, fmt::format("Slurm ended job {} at its time limit", task));
    } else if (contains(record, "JobState=CANCELLED") || contains(log, "CANCELLED AT")) {
        run = failedRun(job, Status::cancelled, fmt::format("Slurm job {} was cancelled", task));
    }
    run.log = logOf(index, size).lexically_relative(folder_.parent_path());
    return run;
}

void SlurmCampaign::collect(const RunListener& finished) const {
    const std::vector<Job> work = jobs();
    const Launch settings = launch();
    const auto hasStarted = [&](const Job& job) { return storedRun(job, settings).has_value(); };
    const auto isLog = [](const fs::path& file) { return file.extension() == ".log"; };
    if (!work.empty() && !fs::exists(folder_ / "submitted") && !isActive() && std::ranges::none_of(work, hasStarted) &&
        std::ranges::none_of(entriesOf(folder_), isLog)) {
        refuse("no job of this campaign is queued or has run. Submit the scripts in {} with sbatch first",
               folder_.string());
    }

    std::set<std::size_t> collected;
    std::map<std::size_t, Deadline> awaited;
    try {
        for (double pause = 0.5; collected.size() < work.size(); pause = std::min(1.05 * pause, 30.0)) {
            pauseFor(pause);
            const std::set<std::size_t> active = activeTasks();
            for (std::size_t index = 0; index < work.size(); ++index) {
                if (active.contains(index) || collected.contains(index)) {
                    awaited.erase(index);
                    continue;
                }
                std::optional<Run> run = storedRun(work[index], settings);
                const bool isNew = !awaited.contains(index);
                const bool isOverdue = awaited.try_emplace(index, secondsForAResultToShow).first->second.hasPassed();
                if (!run && (isNew || isOverdue)) {
                    Run lost = lostRun(work[index], index);
                    run = isOverdue || lost.status != Status::failed ? std::optional(std::move(lost)) : std::nullopt;
                }
                if (run) {
                    collected.insert(index);
                    finished(std::move(*run));
                }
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
    const Job job = jobs().at(index);
    if (renderingOf(job) != job.rendering) {
        storeRun(failedRun(job, Status::failed, "vofcheck or the mesh has changed since the job was submitted"), job,
                 launch());
        return 1;
    }
    return performRun(job, launch(), [](long /*step*/) {}).isCompleted() ? 0 : 1;
}

} // namespace vofcheck
