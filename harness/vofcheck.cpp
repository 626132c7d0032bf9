// The command line.
#include "commands/Commands.hpp"
#include "core/install/Installation.hpp"
#include "core/run/Keys.hpp"
#include "core/support/Errors.hpp"
#include "core/support/Interrupt.hpp"
#include "core/support/Wrap.hpp"

#include <CLI/CLI.hpp>

#include <iostream>

namespace {

using namespace vofcheck;

/// The arguments that a rerun of one run keeps.
Words rerunCommand(const Words& arguments, bool hasBaselineFile) {
    Words kept;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string name = arguments[i].substr(0, arguments[i].find('='));
        const bool takesValue = name == "--only" || (name == "--baseline" && hasBaselineFile);
        if (takesValue) {
            i += name == arguments[i] ? 1 : 0;
        } else if (name != "--fresh" && name != "--detach") {
            kept.push_back(arguments[i]);
        }
    }
    return kept;
}

std::string complaintOf(const std::string& message) {
    std::string text;
    for (const std::string& line : split("vofcheck: " + message, "\n")) {
        text += wrapped(line);
    }
    return text;
}

constexpr const char* exitStatuses =
    "Exit status: 0 nothing failed; 1 a run or a verdict failed; 2 bad input or a broken installation.";

// The groups in which the help lists the commands.
constexpr const char* ofSolver = "Check a solver";
constexpr const char* ofCase = "Check a case of your own";
constexpr const char* ofResults = "Work with results";
constexpr const char* ofInventory = "Other commands";

/// What the help says of a command.
struct About {
    std::string name;
    std::string group;
    std::string description;
    std::string example; ///< Its arguments.
    std::string statuses = exitStatuses;
};

class CommandLine {
public:
    CommandLine() {
        app_.set_version_flag("--version", [] {
            const Json facts = Installation::get().describe();
            return fmt::format("vofcheck {} ({}), built for OpenFOAM {}", plainText(facts["vofcheck"]),
                               plainText(facts["commit"]), plainText(facts["openfoam"]));
        });
        app_.footer(std::string("`vofcheck COMMAND --help` gives a command's options and an example.\n") +
                    exitStatuses);
        addVerify();
        addBenchmark();
        addCampaigns();
        addCompare();
        addAudit();
        addAnalyse();
        addReaders();
        addInventory();
        for (CLI::App* app : launchingCommands_) {
            addSharedOptions(*app);
        }
    }

    int run(int argc, char** argv) {
        try {
            refuseUnknownCommand(argc > 1 ? argv[1] : "-");
            app_.require_subcommand(1)->parse(argc, argv);
        } catch (const CLI::ParseError& error) {
            return app_.exit(error) == 0 ? 0 : 2;
        }
        invocation_.command = rerunCommand({argv, argv + argc}, !invocation_.options.baseline.empty());
        return actions_.at(app_.get_subcommands().front()->get_name())();
    }

private:
    void refuseUnknownCommand(const std::string& word) const {
        Words names;
        for (const auto& [name, action] : actions_) {
            names.push_back(name);
        }
        std::erase(names, "worker");
        if (!word.starts_with('-') && !actions_.contains(word)) {
            refuse("unknown command \"{}\". {}", excerpt(word), alternatives(word, names));
        }
    }

    CLI::App& command(const About& about, std::function<int()> action) {
        actions_[about.name] = std::move(action);
        CLI::App& app = *app_.add_subcommand(about.name, about.description)->group(about.group);
        app.footer(fmt::format("Example:\n  vofcheck {} {}\n\n{}", about.name, about.example, about.statuses));
        return app;
    }

    /// It gets the shared options last, so that its help shows its own first.
    CLI::App& launching(const About& about, std::function<int()> action) {
        return *launchingCommands_.emplace_back(&command(about, std::move(action)));
    }

    void addSharedOptions(CLI::App& app) {
        CampaignOptions& options = invocation_.options;
        app.option_defaults()->group("Choosing runs");
        app.add_option("--out", options.out, "Output folder (default: vofcheck-out/NAME)");
        app.add_option("--only", options.only,
                       "Only the runs that match, as in droplet,scheme=residual; may be repeated")
            ->allow_extra_args(false);
        app.add_flag("--dry-run", options.dryRun, "List the runs, or write the Slurm scripts, and stop");
        app.add_flag("--fresh", options.fresh, "Reuse no finished run and no checkpoint");
        app.add_flag("--strict", options.strict, "Exit with 1 if a run is unjudged, or was selected and not run");

        app.option_defaults()->group("Cores, memory and time");
        app.add_option("--jobs,-j", options.jobs, "Runs at once (default: as many as the cores allow)")
            ->check(CLI::Range(1, 4096));
        app.add_option("--ranks", options.ranks, "MPI ranks for each run")->check(CLI::Range(1, 4096));
        app.add_option("--launcher", options.launcher, "MPI launcher (default: \"mpirun -np {ranks}\")");
        app.add_option("--memory", options.memory, "GB that all runs together may take (default: what is free)")
            ->check(CLI::Range(1e-3, 1e6));
        app.add_option("--timeout", options.timeout, "Seconds after which a run is ended")
            ->check(CLI::Range(1e-3, 1e9));

        app.option_defaults()->group("On a cluster");
        app.add_option("--executor", options.executor, "Where to run")
            ->transform(CLI::IsMember({"local", "slurm"}, CLI::ignore_case));
        app.add_option("--partition", options.slurm.partition, "Slurm partition");
        app.add_option("--account", options.slurm.account, "Slurm account");
        app.add_option("--time", options.slurm.time, "Slurm time limit for each run");
        app.add_option("--mem", options.slurm.memory, "Slurm memory for each run, as in 4G");
        app.add_flag("--detach", options.detach, "Submit to Slurm and return; gather later with collect");
    }

    void addBaseline(CLI::App& app) {
        app.add_option("--baseline", invocation_.options.baseline, "Earlier results; a regression fails");
    }
    void addLibraries(CLI::App& app) {
        app.add_option("--libs", invocation_.overrides.libraries, "Libraries with your schemes and curvature models")
            ->delimiter(',')
            ->allow_extra_args(false);
    }
    void addSolver(CLI::App& app) {
        app.add_option("--solver", invocation_.overrides.solver,
                       "A solver in place of ours: a program, rebuilt, or a .json file with a solver's keys");
    }
    void addSolvers(CLI::App& app) {
        app.add_option("--solver", benchmark_.solvers,
                       "builtin, rebuilt, a program or a .json file; may be repeated (default: builtin)")
            ->allow_extra_args(false);
    }

    void addSettings(CLI::App& app) {
        app.add_option("--set", invocation_.settings,
                       "A matrix key for the entries that lack it, as in advection=MULES; may be repeated")
            ->allow_extra_args(false);
    }

    void addLinearSolver(CLI::App& app) {
        app.add_option("--linear-solver", invocation_.linearSolver, "Of the pressure")
            ->transform(CLI::IsMember({"GAMG", "fast", "PCG"}, CLI::ignore_case));
    }
    static void addList(CLI::App& app, const std::string& name, Words& values, const std::string& description) {
        app.add_option(name, values, description)->delimiter(',')->allow_extra_args(false)->capture_default_str();
    }

    void addCampaigns() {
        CLI::App& run = launching({"run", ofSolver, "Run and judge a suite", "quick --solver myInterFoam"},
                                  [this] { return runCommand(input_, invocation_); });
        run.add_option("suite", input_, "A JSON file, or a shipped name such as quick")->required();
        addBaseline(run);
        addLibraries(run);
        addSolver(run);
        addLinearSolver(run);
        addSettings(run);

        CLI::App& reproduce =
            launching({"reproduce", ofSolver, "The paper's tables and figures", "--table 2,6 --solver mySolver.json"},
                      [this] { return reproduceCommand(tables_, resolutions_, invocation_); });
        addList(reproduce, "--table", tables_, "Tables, from 2 to 7 (default: all)");
        addList(reproduce, "--resolution", resolutions_, "Any of 30,60,90");
        addBaseline(reproduce);
        addSolver(reproduce);
        addLinearSolver(reproduce);

        CLI::App& speed = launching({"speed", ofSolver, "Time our solver beside the stock one", "--linear-solver fast"},
                                    [this] { return speedCommand(mesh_.resolution, steps_, invocation_); });
        speed.add_option("--resolution", mesh_.resolution, "Cells per edge")->capture_default_str();
        speed.add_option("--steps", steps_, "Time steps")->capture_default_str();
        addSolver(speed);
        addLinearSolver(speed);
    }

    void addVerify() {
        CLI::App& app = launching(
            {"verify", ofSolver, "Is this solver right? One verdict for each term", "--solver myInterFoam"}, [this] {
                return verifyCommand({benchmark_.solvers, skipped_, like_}, invocation_);
            });
        addSolvers(app);
        addList(app, "--skip", skipped_, "Terms to leave out. --only takes terms too");
        app.add_option("--like", like_, "Also examine the solver with the schemes and controls of this case")
            ->type_name("CASE");
        addSettings(app);
        addBaseline(app);
        addLibraries(app);
        addLinearSolver(app);
    }

    void addBenchmark() {
        CLI::App& app = launching({"benchmark", ofSolver, "The field's standard benchmarks, with the observed order",
                                   "--case capillaryWave --set curvature=computed,fitted"},
                                  [this] { return benchmarkCommand(benchmark_, invocation_); });
        addSolvers(app);
        addList(app, "--case", benchmark_.cases, "Benchmarks (default: all)");
        addList(app, "--mesh", benchmark_.meshes, "Mesh types");
        addList(app, "--resolution", benchmark_.resolutions, "In place of each benchmark's own three");
        addSettings(app);
        addBaseline(app);
        addLibraries(app);
        addLinearSolver(app);
    }

    void addCompare() {
        CLI::App& app = launching({"compare", ofSolver, "Correction schemes side by side, with a verdict",
                                   "anderson krylov --cost linear_iterations"},
                                  [this] { return compareCommand(compare_, invocation_); });
        app.add_option("schemes", compare_.schemes, "The candidates, as in inexact anderson:depth=5 fixed:10")
            ->required();
        app.add_option("--baseline", compare_.baseline, "The scheme to beat")->capture_default_str();
        addList(app, "--case", compare_.cases, "Cases");
        addList(app, "--mesh", compare_.meshes, "Mesh types, or paths of your cases");
        addList(app, "--resolution", compare_.resolutions,
                "Cells per edge (default: 20 at rest, 64 for a moving case)");
        app.add_option("--steps", compare_.steps, "Time steps (default: 3 at rest, 25 for a moving case)")
            ->check(CLI::Range(1, mostSteps));
        app.add_option("--repeats", compare_.repeats, "How often each run is timed")
            ->check(CLI::Range(1, 100))
            ->capture_default_str();
        app.add_option("--set", compare_.settings, "Any other matrix key, as in angle=40,60; may be repeated")
            ->allow_extra_args(false);
        app.add_option("--cost", compare_.cost, "The cost that decides")
            ->capture_default_str()
            ->transform(CLI::IsMember({"pressure_loop_seconds", "cpu_seconds", "linear_iterations", "pressure_solves"},
                                      CLI::ignore_case));
        app.add_option("--margin", compare_.margin, "Costs within this fraction are a tie")
            ->check(CLI::Range(0.0, 10.0))
            ->capture_default_str();
        app.add_flag("--fail-if-worse", compare_.failIfWorse,
                     "Exit with 1 if a candidate is unbalanced or dearer overall");
        addLibraries(app);
        addSolver(app);
    }

    void addAudit() {
        CLI::App& app = launching({"audit", ofCase, "What causes spurious currents in your case, and what removes them",
                                   "path/to/case --confirm"},
                                  [this] { return auditCommand(audit_, asJson_, invocation_); });
        app.add_option("case", audit_.caseFolder, "An OpenFOAM case; it is only read")->required();
        app.add_option("--at", audit_.site, "Where to put the interface: x,y,z (default: the worst face)")
            ->delimiter(',')
            ->expected(3)
            ->allow_extra_args(false);
        app.add_option("--radius", audit_.radius, "Of the droplet, in m (default: about three cells)")
            ->check(CLI::PositiveNumber);
        app.add_option("--steps", audit_.steps, "Time steps")->check(CLI::Range(1, mostSteps))->capture_default_str();
        app.add_option("--correctors", audit_.correctors,
                       "The case's nNonOrthogonalCorrectors, if fvSolution does not tell")
            ->check(CLI::Range(0, 100));
        app.add_option("--outer", audit_.outerCorrectors, "nOuterCorrectors (default: the case's)")
            ->check(CLI::Range(1, 100));
        app.add_option("--inner", audit_.innerCorrectors, "nCorrectors (default: the case's)")
            ->check(CLI::Range(1, 100));
        app.add_flag("--confirm", audit_.confirms,
                     "Try the lines in the case's own solver, on a copy. This runs its dictionaries");
        app.add_flag("--json", asJson_, "Print the findings as JSON");
    }

    void addAnalyse() {
        CLI::App& analyse =
            command({"analyse", ofCase, "Counts, ending and advice from any OpenFOAM log", "log.interFoam",
                     "Exit status: 0 once the log is read, whatever it finds; 2 bad input."},
                    [this] { return analyseCommand(input_.empty() ? "-" : input_, log_, asJson_, out_); });
        analyse.add_option("log", input_, "A file, a gzip file, or - for standard input")->required();
        analyse.add_option("--field", log_.field, "The field whose solves count (default: p_rgh, p or pd)");
        analyse
            .add_option("--tolerance", log_.tolerance,
                        "The residual to aim for (default: the linear solver's, where the log shows it; else 1e-6)")
            ->check(CLI::PositiveNumber);
        analyse.add_flag("--json", asJson_, "Print JSON, and plot only if --out is given");
        analyse.add_option("--out", out_, "Folder for the plots (default: vofcheck-out/analyse)");
    }

    void addReaders() {
        CLI::App& diff = command({"diff", ofResults, "What got better or worse between two results files",
                                  "last/results.json tonight/results.json"},
                                 [this] { return diffCommand(files_.at(0), files_.at(1)); });
        diff.add_option("results", files_, "OLD.json NEW.json")->required()->expected(2);

        CLI::App& report = command({"report", ofResults, "Write the reports again; several files give trends",
                                    "monday.json tuesday.json --out trends",
                                    "Exit status: 0 once the report is written, whatever it finds; 2 bad input."},
                                   [this] { return reportCommand(files_, out_); });
        report.add_option("results", files_, "Results files, oldest first")->required();
        report.add_option("--out", out_, "Output folder (default: that of the last file)");

        CLI::App& guide =
            command({"guide", ofResults, "The verification guide: a page for each case, from stored results",
                     "--out guide", "Exit status: 0 once the guide is written, whatever it finds; 2 bad input."},
                    [this] { return guideCommand(files_, out_); });
        guide.add_option("results", files_, "Results files (default: those that come with vofcheck)");
        guide.add_option("--out", out_, "Output folder (default: vofcheck-out/guide)");

        command({"collect", ofResults, "Wait for a Slurm campaign and judge it", "vofcheck-out/nightly"},
                [this] { return collectCommand(input_); })
            .add_option("folder", input_, "Its output folder")
            ->required();
        CLI::App& worker = command({"worker", "", "One task of a Slurm array", "FOLDER INDEX"},
                                   [this] { return SlurmCampaign(input_).work(steps_); });
        worker.add_option("folder", input_)->required();
        worker.add_option("index", steps_)->required();
    }

    void addInventory() {
        CLI::App& mesh = command({"mesh", ofInventory, "Make one mesh", "perturbMesh --resolution 20 --out box"},
                                 [this] { return meshCommand(mesh_, out_, asJson_); });
        mesh.add_option("type", mesh_.type, joined(generatedMeshes()))->required();
        mesh.add_option("--resolution", mesh_.resolution, "Cells per edge")
            ->check(CLI::Range(2, highestResolution))
            ->capture_default_str();
        mesh.add_option("--out", out_, "The case folder to make")->required();
        mesh.add_option("--size", mesh_.size, "Edge of the cube, in m")
            ->check(CLI::Range(1e-6, 1e4))
            ->capture_default_str();
        mesh.add_option("--amplitude", mesh_.amplitude, "Of the perturbation, in cells")
            ->check(CLI::Range(0.0, 0.45))
            ->capture_default_str();
        mesh.add_option("--seed", mesh_.seed, "Of the perturbation")
            ->check(CLI::Range(1, 2147483646))
            ->capture_default_str();
        mesh.add_flag("--isotropic", mesh_.isotropic, "Perturb in all directions alike");
        mesh.add_option("--angle", mesh_.angle, "Of shearMesh, in degrees")->check(CLI::Range(0.0, 80.0));
        mesh.add_flag("--json", asJson_, "Print JSON");
        mesh_.resolution = 30;
        command({"list", ofInventory, "The suites, cases, meshes and schemes", ""}, listCommand);
        command({"doctor", ofInventory, "What is installed and what is missing", ""}, doctorCommand);
    }

    CLI::App app_{"Verifies and benchmarks OpenFOAM two-phase solvers.", "vofcheck"};
    std::map<std::string, std::function<int()>> actions_;
    std::vector<CLI::App*> launchingCommands_;
    Invocation invocation_;
    BenchmarkRequest benchmark_;
    CompareRequest compare_;
    AuditRequest audit_;
    MeshSpec mesh_;
    LogOptions log_;
    std::string input_;
    Words files_;
    Words skipped_;
    std::string like_;
    Words tables_;
    Words resolutions_{"30"};
    fs::path out_;
    int steps_ = 100;
    bool asJson_ = false;
};

} // namespace

int main(int argc, char* argv[]) {
    catchInterrupts();
    try {
        return CommandLine().run(argc, argv);
    } catch (const Interrupted&) {
        std::cerr << "\nvofcheck: interrupted. Finished runs are kept, and the same command goes on from here.\n";
        return 128 + interruptingSignal();
    } catch (const RunFailure& failure) {
        std::cerr << complaintOf(failure.what());
        return 1;
    } catch (const Json::exception& error) {
        std::cerr << complaintOf(std::string("a stored file is damaged: ") + error.what());
        return 2;
    } catch (const std::exception& error) {
        std::cerr << complaintOf(error.what());
        return 2;
    }
}
