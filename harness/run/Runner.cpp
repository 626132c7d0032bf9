#include "run/Runner.hpp"

#include "core/install/FoamCase.hpp"
#include "core/install/Installation.hpp"
#include "core/log/LogParser.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"
#include "core/support/Hash.hpp"
#include "core/support/OwnFiles.hpp"
#include "meshgen/MeshBuilder.hpp"
#include "plan/CaseFiles.hpp"
#include "plan/Estimate.hpp"
#include "plan/RunKey.hpp"
#include "run/CaseSeal.hpp"
#include "run/Control.hpp"
#include "run/LoadedLibraries.hpp"
#include "run/Measurement.hpp"
#include "run/SolverCommand.hpp"
#include "solvers/Environment.hpp"

#include <fstream>

namespace vofcheck {

namespace {

constexpr const char* solverLog = "log.solver";
constexpr const char* inputList = ".vofcheck-inputs";
constexpr std::uintmax_t mostLogInStep = 64 * megabyte;
const Words inputFolders{"system", "constant", "0"};

/// Removes what OpenFOAM wrote after time `kept`. Files that a user put in the case stay.
void removeOutputAfter(const fs::path& folder, double kept) {
    for (const fs::path& entry : entriesOf(folder)) {
        const std::string name = entry.filename();
        if (!fs::is_directory(entry)) {
            continue;
        }
        if (name.starts_with("processor") && parseNumber(name.substr(9))) {
            if (kept > 0) {
                removeOutputAfter(entry, kept);
            } else {
                fs::remove_all(entry);
            }
        } else if (parseNumber(name).value_or(0) > kept) {
            fs::remove_all(entry);
        }
    }
}

/// One attempt at a job. Its steps fill `run` as far as they get.
class Attempt {
public:
    Attempt(const Job& job, const Launch& launch, Run& run)
        : job_(job), launch_(launch), run_(run), folder_(launch.folderOf(job)),
          deadline_(launch.timeout > 0 ? launch.timeout : std::max(3600.0, 50 * estimateOf(job).seconds)),
          case_(folder_, deadline_, job.solver.libraries), solver_(job, launch) {}

    void perform(const StepListener& listener) {
        const MeshStore meshes(launch_.out / "meshes");
        run_.log = meshes.failureOf(job_.mesh()).lexically_relative(launch_.out);
        survey_ = meshes.obtain(job_.mesh(), deadline_);
        physics_ = physicsOf(job_, survey_);
        run_.log = run_.folder;
        if (!rewindToCheckpoint()) {
            startAfresh(meshes);
        }
        if (hashOfMesh(folder_) != meshes.hashOf(job_.mesh())) {
            throw RunFailure(Status::failed, "the mesh changed before the solver started");
        }
        const Json initial = readJson(folder_ / "initial.json");
        recordSetUp(initial);

        if (job_.spec[keys::checkLibraries]) {
            run_.log = fs::path(run_.folder) / "log.operators";
            const Solver operators{
                Installation::helper("vofcheckOperators"), job_.solver.libraries, {}, &builtinDriver()};
            case_.run("operators", {operators.executable}, environmentOf(operators));
        }
        run_.log = fs::path(run_.folder) / solverLog;
        const LogSummary log = solve(listener);
        if (job_.ranks > 1) {
            case_.run("reconstructPar", {Installation::get().utility("reconstructPar")});
        }
        case_.run("measure", {Installation::helper("vofcheckTool"), "measure"});
        recordFields(run_, job_, log, parseLog(folder_ / "log.measure"), initial.at("volume"));
        run_.slice = readJson(folder_ / "slice.json", 1024 * megabyte);
        if (mayIgnoreForces(job_, run_)) {
            requireForcesActed(job_, run_, performRun(controlOf(job_), launch_, [](long /*step*/) {}));
        }
        run_.status = Status::completed;
    }

private:
    void writeControls(const std::string& startTime) const {
        OwnFiles own(folder_, inputList);
        own.makeRoom("system/controlDict");
        writeFile(folder_ / "system/controlDict",
                  renderCase(job_, physics_, survey_, startTime).at("system/controlDict"));
        own.adopt({"system/controlDict"});
    }

    void startAfresh(const MeshStore& meshes) const {
        for (const char* name : {".key", solverLog, "initial.json", "slice.json", "velocity.bin", "fields.json"}) {
            fs::remove(folder_ / name);
        }
        removeOutputAfter(folder_, 0);
        LibraryLog(folder_).remove();
        const CaseFiles files = renderCase(job_, physics_, survey_);
        OwnFiles own(folder_, inputList);
        own.makeRoom("Allrun");
        for (const std::string& part : inputFolders) {
            for (const fs::path& entry : entriesOf(folder_ / part)) {
                own.makeRoom(part / entry.filename());
            }
        }
        for (const auto& [path, text] : files) {
            writeFile(folder_ / path, text);
        }

        // Only our own solver, with no plug-in and no decomposePar, is known to leave a shared mesh alone.
        const fs::path mesh = meshes.folderOf(job_.mesh()) / "constant/polyMesh";
        if (job_.solver.driver == &builtinDriver() && job_.solver.libraries.empty() && job_.ranks == 1) {
            fs::create_directory_symlink(mesh.lexically_relative(folder_ / "constant"), folder_ / "constant/polyMesh");
        } else {
            fs::copy(mesh, folder_ / "constant/polyMesh", fs::copy_options::recursive);
        }
        solver_.writeScript();
        Words written = inputFolders;
        written.emplace_back("Allrun");
        own.adopt(written);
        case_.run("initialise", {Installation::helper("vofcheckTool"), "initialise"});
        if (job_.ranks > 1) {
            case_.run("decomposePar", {Installation::get().utility("decomposePar")});
        }
        own.adopt(written);
        writeFile(folder_ / ".key", stateOfInputs());
    }

    std::string stateOfInputs() const {
        return job_.key + hashOf(CaseSeal(folder_).contents().dump(-1, ' ', true, Json::error_handler_t::replace));
    }

    /// Cuts the log back to its last checkpoint, so that the history has every step once.
    bool rewindToCheckpoint() {
        if (launch_.fresh || !isReusable(job_, launch_.launcher) || job_.spec[keys::restart] ||
            !fs::exists(folder_ / ".key") || readFile(folder_ / ".key") != stateOfInputs() ||
            !fs::exists(folder_ / solverLog) || LibraryLog(folder_).isOutdated()) {
            return false;
        }
        const Checkpoint checkpoint = parseLog(folder_ / solverLog).checkpoint;
        const double time = parseNumber(checkpoint.time).value_or(0);
        const fs::path fields = (job_.ranks > 1 ? folder_ / "processor0" : folder_) / checkpoint.time;
        if (time <= 0 || !fs::exists(fields / "phi") || checkpoint.logSize > fs::file_size(folder_ / solverLog)) {
            return false;
        }
        fs::resize_file(folder_ / solverLog, checkpoint.logSize);
        removeOutputAfter(folder_, time);
        writeControls(checkpoint.time);
        run_.resumedAtStep = std::lround(time / physics_.deltaT);
        earlierSeconds_ = checkpoint.cpuSeconds * job_.ranks;
        return true;
    }

    void recordSetUp(const Json& initial) {
        run_.cells = survey_.at("cells");
        run_.nonorthGlobal = survey_.at("nonorth_global");
        run_.nonorthLocal = initial.at("nonorth_local");
        run_.deltaT = physics_.deltaT;
        run_.caseDeltaT = physics_.caseDeltaT;
        run_.exactPressureJump = physics_.exactPressureJump();
        run_.velocityScale = physics_.velocityScale;
        run_.wallNumber = physics_.wallNumber(survey_);
        run_.shape = physics_.shape;
        run_.depth = job_.recipe().isGenerated && physics_.planar && !physics_.has(Trait::wedge)
                         ? job_.mesh().lengthAlong(1)
                         : missing;
        if (job_.recipe().isGenerated && !job_.recipe().hasObstacle) {
            run_.initialVolumeError =
                numberIn(initial, "volume") / numberIn(survey_, "volume") / physics_.exactVolumeShare() - 1;
        }
        run_.resolvesPhases = initial.at("alpha_min") < 1e-9 && initial.at("alpha_max") > 1 - 1e-9;
        if (!run_.resolvesPhases && !job_.recipe().isGenerated) {
            throw RunFailure(Status::failed,
                             "no cell is wholly water, or none wholly air, so there is no pressure jump. "
                             "Choose another site or radius");
        }
    }

    LogSummary solve(const StepListener& listener) {
        LogParser parser({.tolerance = job_.spec[keys::tolerance] * (1 + 1e-9)});
        Command command = solver_.prepare(case_, solverLog);
        std::ifstream log;
        std::string buffer(1 << 16, '\0');
        const auto readOn = [&] {
            if (!log.is_open()) {
                log.open(command.log, std::ios::binary);
            }
            log.clear();
            log.read(buffer.data(), std::ssize(buffer));
            parser.feed(std::string_view(buffer).substr(0, log.gcount()));
            return !log.fail();
        };
        const auto logSize = [&] { return fs::exists(command.log) ? fs::file_size(command.log) : 0; };
        std::uintmax_t stepStart = logSize();
        const auto isFlooding = [&] { return logSize() > stepStart + mostLogInStep; };
        command.keepGoing = [&] {
            const long steps = parser.progress().steps;
            for (int piece = 0; piece < 256 && readOn();) {
                ++piece;
            }
            stepStart = parser.progress().steps > steps ? logSize() : stepStart;
            listener(parser.progress().steps);
            return !isFlooding() && !parser.hasBlownUp() && parser.progress().steps <= job_.mostSteps();
        };
        Words breaches;
        const auto launch = [&] {
            const CaseSeal seal(folder_, physics_.has(Trait::changingMesh));
            Exit ended = execute(command);
            std::ranges::copy(seal.breaches(), std::back_inserter(breaches));
            return ended;
        };
        Exit exit = launch();
        const bool restarts = job_.spec[keys::restart] && exit.succeeded();
        if (restarts) {
            earlierSeconds_ = solver_.costOf(exit).first;
            writeControls(fmt::format("{:.10g}", 0.5 * physics_.deltaT * job_.spec.steps));
            fs::remove_all(folder_ / ".costs");
            fs::create_directory(folder_ / ".costs");
            exit = launch();
        }
        if (exit.stopped && isFlooding()) {
            fs::resize_file(command.log, stepStart + megabyte);
            throw RunFailure(
                Status::failed,
                fmt::format("the solver wrote over {} MB of log in step {}, and was stopped. The log is cut",
                            mostLogInStep / megabyte, parser.progress().steps));
        }
        while (readOn()) {
        }
        run_.libraries = LibraryLog(folder_).libraries();
        if (!job_.fingerprint.empty() && fingerprintOf(job_.solver) != job_.fingerprint) {
            breaches.emplace_back("the solver or one of its inputs was replaced after the campaign began");
        }
        if (run_.resumedAtStep > 0 || restarts) {
            writeControls("0");
        }

        LogSummary summary = parser.finish();
        std::tie(run_.cpuSeconds, run_.peakBytes) = solver_.costOf(exit);
        run_.cpuSeconds += earlierSeconds_;
        recordLog(run_, job_, summary);
        if (!breaches.empty()) {
            throw RunFailure(
                Status::failed,
                fmt::format(
                    "what ran is not what was asked: {}. Ask for changes in the suite, or with a solver's \"entries\"",
                    excerpt(joined(breaches), 400)));
        }
        requireWholeRun(job_, summary, exit, deadline_, physics_.deltaT);
        return summary;
    }

    const Job& job_;
    const Launch& launch_;
    Run& run_;
    fs::path folder_;
    Deadline deadline_;
    FoamCase case_;
    SolverCommand solver_;
    Json survey_;
    CaseDefinition physics_;
    double earlierSeconds_ = 0;
};

} // namespace

Run failedRun(const Job& job, Status status, const std::string& cause) {
    Run run;
    run.spec = job.spec;
    run.status = status;
    run.cause = cause;
    run.ranks = job.ranks;
    run.stock = job.solver.driver->isStock;
    run.corrector = job.corrector();
    run.atRest = job.definition.isAtRest();
    run.key = job.key;
    run.folder = "runs/" + job.id;
    run.log = run.folder + "/" + solverLog;
    return run;
}

Run performRun(const Job& job, const Launch& launch, const StepListener& listener) {
    const fs::path folder = launch.folderOf(job);
    const FileLock lock(folder / ".lock");
    lock.lock();
    fs::remove(folder / "result.json");
    Run run = failedRun(job, Status::failed, "");
    try {
        run.processor = processorName();
        run.meshName = job.mesh().name();
        Attempt(job, launch, run).perform(listener);
    } catch (const RunFailure& failure) {
        run.status = failure.status;
        run.isExaminable = dynamic_cast<const Unexaminable*>(&failure) == nullptr;
        run.cause = printable(failure.what());
    } catch (const std::runtime_error& error) {
        run.cause = printable(error.what());
    }
    // Only a run that was stopped from outside is worth going on with.
    if (run.status != Status::timeout) {
        fs::remove(folder / ".key");
        LibraryLog(folder).remove();
    }
    storeRun(run, job, launch);
    return run;
}

void storeRun(const Run& run, const Job& job, const Launch& launch) {
    Json stored = toJson(run);
    stored["submission"] = launch.submission;
    writeJson(launch.folderOf(job) / "result.json", stored);
}

std::optional<Run> storedRun(const Job& job, const Launch& launch) {
    try {
        const Json stored = readJson(launch.folderOf(job) / "result.json", 1024 * megabyte);
        Run run = runFrom(stored, job.id);
        const bool isWanted = launch.submission.empty() || stored.value("submission", "") == launch.submission;
        // Other runs may be compared with its fields.
        const auto has = [&](const char* file) { return fs::exists(launch.folderOf(job) / file); };
        const bool isWhole = !run.isCompleted() ||
                             (has("velocity.bin") && (has("fields.json") || !job.definition.has(Trait::keptFields)));
        return isWanted && isWhole && run.key == job.key ? std::optional(std::move(run)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace vofcheck
