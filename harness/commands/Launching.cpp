// The commands that launch runs.
#include "commands/Commands.hpp"

#include "core/install/Installation.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"
#include "judge/References.hpp"
#include "plan/Solvers.hpp"
#include "plan/Suite.hpp"
#include "reports/Markup.hpp"
#include "reports/Report.hpp"
#include "reports/TableWriters.hpp"

#include <iostream>

namespace vofcheck {

namespace {

/// How far a moving fluid may depart from the tightly converged run, relative to its largest speed.
constexpr double sameSolution = 1e-6;
constexpr double referenceTolerance = 1e-14;

/// Far under any discretisation error, and tight enough to keep the volume.
constexpr double benchmarkTolerance = 1e-10;

void checkInstallation() {
    const Installation& installation = Installation::get();
    installation.requireUsable();
    if (!installation.isTested()) {
        std::cerr << fmt::format("warning: vofcheck is not tested with OpenFOAM {}, only with {}.\n",
                                 installation.openfoamVersion(), joined(Installation::testedVersions));
    }
}

int conclude(const Results& results, const fs::path& folder) {
    const Document document = reportOn({results});
    writeFile(folder / "junit.xml", toJunit(results));
    writeReport(document, folder);
    std::cout << toText(document) << "Report: " << (folder / "report.html").string() << std::endl;
    return results.hasFailed() ? 1 : 0;
}

int launch(const Plan& plan, const CampaignOptions& options) {
    checkInstallation();
    announce(plan, options, options.dryRun);
    if (options.dryRun && options.executor == "local") {
        return 0;
    }
    const fs::path out = options.folderFor(plan.name);
    Campaign campaign(out, options);
    const std::optional<Results> results = campaign.conduct(plan);
    if (campaign.resultsFile().filename() != "results.json") {
        std::cout << fmt::format("The baseline is kept, and these results are in {}.\n",
                                 campaign.resultsFile().string());
    }
    return results ? conclude(*results, out) : 0;
}

Json valuesOf(const Words& settings) {
    Json values = Json::object();
    for (const std::string& setting : settings) {
        const std::size_t equals = setting.find('=');
        if (equals == std::string::npos) {
            refuse("--set is \"{}\". Allowed: key=value, with a key of a suite's matrix", excerpt(setting));
        }
        values[lowerCase(setting.substr(0, equals))] = split(setting.substr(equals + 1), ",");
    }
    return values;
}

Overrides overridesOf(const Invocation& invocation) {
    Overrides overrides = invocation.overrides;
    overrides.values = valuesOf(invocation.settings);
    if (!invocation.linearSolver.empty()) {
        overrides.values["linear_solver"] = invocation.linearSolver;
    }
    return overrides;
}

/// Expands a matrix that a command has made, with the solver and libraries of the command line.
Plan planOf(const std::string& name, const Json& matrix, const Invocation& invocation) {
    return {name, expandSuite({{"matrix", matrix}}, ".", name, overridesOf(invocation)).jobs, invocation.command};
}

Json comparisonEntry(const CompareRequest& request, const std::string& caseName, const std::string& mesh, bool moves) {
    Json entry{{"case", caseName}, {"mesh", mesh}, {"resolution", moves ? 64 : 20}, {"steps", moves ? 25 : 3}};
    if (!request.resolutions.empty()) {
        entry["resolution"] = request.resolutions;
    }
    if (request.steps > 0) {
        entry["steps"] = request.steps;
    }
    if (contains(mesh, "/")) {
        entry["mesh"] = {{"from", mesh}};
    }
    entry.update(valuesOf(request.settings));
    return entry;
}

/// Each repeat goes through all schemes, so that a drift of the machine's speed hits them alike.
Json comparisonMatrix(const CompareRequest& request, const Words& schemes, const Invocation& invocation) {
    const Words solidMeshes = MeshRecipes::names([](const MeshRecipe& recipe) { return !recipe.canBePlanar; });
    Json matrix = Json::array();
    for (const std::string& caseName : request.cases) {
        const Json probe{{"case", caseName}, {"mesh", "blockMesh"}, {"resolution", 2}, {"scheme", "fixed:1"}};
        const CaseDefinition definition = planOf("compare", Json::array({probe}), invocation).jobs.at(0).definition;
        for (const std::string& mesh : request.meshes) {
            if (definition.planar && (contains(mesh, "/") || findIgnoringCase(mesh, solidMeshes))) {
                continue;
            }
            Json entry = comparisonEntry(request, caseName, mesh, !definition.isAtRest());
            Json expectation{{"balanced", true}};
            if (!definition.isAtRest()) {
                const Json tight{{"scheme", "residual"}, {"tolerance", referenceTolerance}, {"repeat", 1}};
                matrix.emplace_back(entry).update(tight);
                expectation = {{"agrees_with", tight}};
                expectation["agrees_with"].update({{"in", "velocity_field"}, {"within", sameSolution}});
            }
            for (int repeat = 1; repeat <= request.repeats; ++repeat) {
                for (const std::string& scheme : schemes) {
                    // fixed:N claims nothing, so it can lose but not fail.
                    expectation["survey"] = lowerCase(scheme).starts_with("fixed");
                    matrix.emplace_back(entry).update(
                        {{"scheme", scheme}, {"repeat", repeat}, {"expect", expectation}});
                }
            }
        }
    }
    return matrix;
}

} // namespace

int runCommand(const std::string& suite, const Invocation& invocation) {
    const Suite loaded = loadSuite(suite, overridesOf(invocation));
    CampaignOptions options = invocation.options;
    options.timeout = options.timeout > 0 ? options.timeout : loaded.timeout;
    return launch({loaded.name, loaded.jobs, invocation.command}, options);
}

int benchmarkCommand(const BenchmarkRequest& request, const Invocation& invocation) {
    const Json& all = References::shipped().benchmarks;
    Words names;
    for (const auto& [name, figures] : all.items()) {
        names.push_back(name);
    }
    Overrides overrides = overridesOf(invocation);
    overrides.values.emplace("linear_solver", "fast");
    overrides.values.emplace("scheme", "residual");
    overrides.values.emplace("tolerance", benchmarkTolerance);

    Json matrix = Json::array();
    for (const std::string& asked : request.cases.empty() ? names : request.cases) {
        const std::string name = asChoice("--case", asked, names);
        const bool isPlanar = readJson(Installation::data("cases") / (name + ".json")).value("planar", false);
        for (const std::string& mesh : request.meshes) {
            // Of the whole set, each mesh gets the cases that it fits.
            const MeshRecipe& recipe = MeshRecipes::named(asChoice("--mesh", mesh, generatedMeshes()));
            if (request.cases.empty() && (isPlanar ? !recipe.canBePlanar : !recipe.canBeSolid)) {
                continue;
            }
            Json entry{
                {"case", name},
                {"mesh", mesh},
                {"scheme", overrides.values["scheme"]},
                {"resolution", request.resolutions.empty() ? all[name].at("resolutions") : Json(request.resolutions)}};
            if (all[name].contains("steps") && !overrides.values.contains("steps")) {
                entry["steps"] = all[name]["steps"];
            }
            matrix.push_back(entry);
        }
    }

    Plan plan{"benchmark", {}, invocation.command};
    for (const std::string& solver : request.solvers.empty() ? Words{builtinSolver} : request.solvers) {
        overrides.solver = solver;
        for (Job& job : expandSuite({{"matrix", matrix}}, ".", "benchmark", overrides).jobs) {
            if (std::ranges::count(plan.jobs, job.id, &Job::id) > 0) {
                refuse("--solver {} has the name of an earlier one. Give each a .json file of its own name",
                       excerpt(solver));
            }
            plan.jobs.push_back(std::move(job));
        }
    }
    return launch(plan, invocation.options);
}

int speedCommand(int resolution, int steps, const Invocation& invocation) {
    // Debian's packaged solver is miscompiled, so it is timed only until `rebuilt` is built.
    const Installation& installation = Installation::get();
    const std::string stock =
        installation.isPackaged() && fs::exists(Installation::helper("rebuilt")) ? "rebuilt" : "stock";
    const std::string ours = invocation.linearSolver.empty() ? "GAMG" : invocation.linearSolver;
    std::vector<std::pair<std::string, std::string>> contenders{{builtinSolver, ours}, {stock, "GAMG"}};
    if (ours != "GAMG") {
        contenders.insert(contenders.end(), {{stock, "PCG"}, {stock, ours}});
    }

    Json matrix = Json::array();
    for (const auto& [caseName, mesh] :
         {std::pair{"column", "blockMesh"}, {"droplet", "blockMesh"}, {"column", "polyDual"}}) {
        for (const auto& [solver, linear] : contenders) {
            Json& entry = matrix.emplace_back(Json{{"case", caseName},
                                                   {"mesh", mesh},
                                                   {"resolution", resolution},
                                                   {"scheme", "fixed:1"},
                                                   {"steps", steps},
                                                   {"solver", solver},
                                                   {"linear_solver", linear},
                                                   {"expect", "survey"}});
            entry.update(entry["case"] == "column" ? Json{{"gravity", "faceCentres"}}
                                                   : Json{{"curvature", "computed"}});
        }
    }
    Plan plan = planOf("speed", matrix, invocation);
    plan.timed = true;
    return launch(plan, invocation.options);
}

int reproduceCommand(const Words& tables, const Words& resolutions, const Invocation& invocation) {
    for (const std::string& table : tables) {
        asCount("--table", table, 2, 7);
    }
    for (const std::string& resolution : resolutions) {
        asChoice("--resolution", resolution, {"30", "60", "90"});
    }
    const auto isLeftOut = [&](int table) { return !tables.empty() && !isOneOf(std::to_string(table), tables); };
    Paper paper = References::shipped().published;
    std::erase_if(paper.tables, [&](const Paper::Table& table) { return isLeftOut(table.number); });
    std::erase_if(paper.runs, [&](const PublishedRun& run) { return isLeftOut(run.table); });
    const Installation& installation = Installation::get();
    const bool hasPapersAdvection = isOneOf("plicRDF", installation.advections());
    paper.advection = hasPapersAdvection ? "plicRDF" : installation.geometricAdvection();
    if (installation.findUtility("pMesh")) {
        for (PublishedRun& row : paper.runs) {
            row.mesh = paper.nameOfMesh(row.mesh);
        }
        paper.meshNote = "";
    }

    Json matrix = Json::array();
    for (const PublishedRun& row : paper.runs) {
        if (isOneOf(std::to_string(row.resolution), resolutions)) {
            matrix.push_back({{"case", row.caseName},
                              {"mesh", row.mesh},
                              {"resolution", row.resolution},
                              {"scheme", row.scheme},
                              {"gradient", row.gradient},
                              {"advection", row.advection == "MULES" ? "MULES"
                                            : hasPapersAdvection     ? "plicRDF"
                                                                     : "geometric"}});
        }
    }
    // A solver with one advection does every run with it, and cannot do the rows that show another.
    if (!invocation.overrides.solver.empty()) {
        SolverCatalogue solvers(Json::object(), Json::array(), ".", "reproduce");
        if (const std::string own = solvers.ownAdvection(solvers.adopt(invocation.overrides.solver)); !own.empty()) {
            paper.advection = own == "MULES" ? own : paper.advection;
            erase_if(matrix.get_ref<Json::array_t&>(),
                     [&](const Json& entry) { return entry["advection"] == "MULES" && own != "MULES"; });
            for (Json& entry : matrix) {
                entry["advection"] = own == "MULES" ? Json(own) : entry["advection"];
            }
        }
    }
    Plan plan = planOf("reproduce", matrix, invocation);
    plan.paper = paper;
    return launch(plan, invocation.options);
}

int compareCommand(const CompareRequest& request, const Invocation& invocation) {
    Words schemes = request.schemes;
    schemes.insert(schemes.begin(), request.baseline);
    Plan plan = planOf("compare", comparisonMatrix(request, schemes, invocation), invocation);
    Words spelt;
    for (const Job& job : plan.jobs) {
        if (job.tolerance() != referenceTolerance && !isOneOf(job.spec.scheme, spelt)) {
            spelt.push_back(job.spec.scheme);
        }
    }
    if (spelt.size() < 2) {
        refuse("compare needs a scheme that differs from the baseline {}", request.baseline);
    }
    plan.comparison = {spelt[0], spelt, request.cost, request.margin, request.failIfWorse, referenceTolerance};
    plan.timed = true;
    return launch(plan, invocation.options);
}

int auditCommand(AuditRequest request, bool asJson, const Invocation& invocation) {
    checkInstallation();
    if (invocation.options.detach) {
        refuse("an audit chooses its runs as it goes, so it cannot be detached");
    }
    request.command = invocation.command;
    // With --json, standard output holds the JSON alone.
    std::ostream output(std::cout.rdbuf(asJson ? std::cerr.rdbuf() : std::cout.rdbuf()));
    const std::optional<AuditOutcome> outcome = audit(request, invocation.options);
    const int status = outcome ? conclude(outcome->results, outcome->folder) : 0;
    output << (outcome && asJson ? formatJson(toJson(outcome->results.audit.value())) : "") << std::flush;
    return status;
}

int collectCommand(const fs::path& out) {
    if (!fs::exists(out / "slurm/plan.json")) {
        refuse("{} holds no Slurm campaign. Give the --out folder of a command with --executor slurm", out.string());
    }
    Campaign campaign(out, {});
    return conclude(campaign.collect(), out);
}

} // namespace vofcheck
