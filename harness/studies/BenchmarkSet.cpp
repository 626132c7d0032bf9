#include "studies/BenchmarkSet.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"
#include "judge/References.hpp"
#include "solvers/Catalogue.hpp"

namespace vofcheck {

namespace {

/// Far under any discretisation error, and tight enough to keep the volume.
constexpr double benchmarkTolerance = 1e-10;

Matrix benchmarkMatrix(const BenchmarkRequest& request, const Json& settings) {
    const Json& all = References::shipped().benchmarks;
    const Words names = keysOf(all);
    Matrix matrix;
    for (const std::string& asked : request.cases.empty() ? names : request.cases) {
        RunKeys run{.caseName = asChoice("--case", asked, names), .resolutions = request.resolutions};
        const Json& figures = all[run.caseName];
        run.settings["scheme"] = settings.value("scheme", figures.value("scheme", Json("residual")));
        if (run.resolutions.empty()) {
            std::ranges::transform(figures.at("resolutions"), std::back_inserter(run.resolutions), plainText);
        }
        if (figures.contains("steps") && !settings.contains("steps")) {
            run.steps = figures["steps"].get<int>();
        }
        const bool isPlanar = readJson(Installation::data("cases") / (run.caseName + ".json")).value("planar", false);
        for (const std::string& mesh : request.meshes) {
            // Of the whole set, each mesh gets the cases that it fits.
            const MeshRecipe& recipe = MeshRecipes::named(asChoice("--mesh", mesh, generatedMeshes()));
            if (!request.cases.empty() || (isPlanar ? recipe.canBePlanar : recipe.canBeSolid)) {
                run.mesh = mesh;
                matrix.add(run);
            }
        }
    }
    return matrix;
}

} // namespace

Plan benchmarkPlan(const BenchmarkRequest& request, StudyContext context) {
    Json settings = context.overrides.values;
    settings.emplace("tolerance", benchmarkTolerance);
    const Matrix matrix = benchmarkMatrix(request, settings);

    Plan plan{"benchmark", {}, context.command};
    for (const std::string& solver : withEveryVariant(request.solvers)) {
        context.overrides.solver = solver;
        context.overrides.values = settings;
        context.overrides.values.emplace("linear_solver", quickLinearSolverFor(solver));
        for (Job& job : matrix.plan(plan.name, context).jobs) {
            if (std::ranges::count(plan.jobs, job.id, &Job::id) > 0) {
                refuse("--solver {} has the name of an earlier one. Give each a .json file of its own name",
                       excerpt(solver));
            }
            plan.jobs.push_back(std::move(job));
        }
    }
    return plan;
}

} // namespace vofcheck
