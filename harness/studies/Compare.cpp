#include "studies/Compare.hpp"

#include "core/support/Errors.hpp"

namespace vofcheck {

namespace {

/// How far a moving fluid may depart from the tightly converged run, relative to its largest speed.
constexpr double sameSolution = 1e-6;
constexpr double referenceTolerance = 1e-14;

Job smallestJob(const std::string& caseName, const StudyContext& context) {
    Matrix smallest;
    smallest.add({.caseName = caseName, .mesh = "blockMesh", .resolutions = {"2"}, .scheme = "residual"});
    return smallest.plan("compare", context).jobs.at(0);
}

RunKeys comparedRun(const CompareRequest& request, const std::string& caseName, const std::string& mesh, bool moves) {
    const bool isUsers = contains(mesh, "/");
    return {.caseName = caseName,
            .mesh = isUsers ? "" : mesh,
            .meshFrom = isUsers ? mesh : "",
            .resolutions = request.resolutions.empty() ? Words{moves ? "64" : "20"} : request.resolutions,
            .steps = request.steps > 0 ? request.steps
                     : moves           ? 25
                                       : 3,
            .settings = valuesOf(request.settings)};
}

/// Each repeat goes through all schemes, so that a drift of the machine's speed hits them alike.
void addContest(Matrix& matrix, RunKeys run, const Job& sample, const Words& schemes, int repeats) {
    const bool moves = !sample.definition.isAtRest();
    Expected expected{.balanced = !moves};
    if (moves) {
        RunKeys tight = RunKeys{.scheme = "residual"}.set(keys::tolerance, referenceTolerance).set(keys::repeat, 1);
        if (sample.solver.hasOwnLoop) {
            // Only our loop is known to end at round-off, which may lie over this tolerance.
            tight.set(keys::corrector, Corrector::vofcheck);
        }
        RunKeys reference = run;
        reference.scheme = tight.scheme;
        reference.settings.update(tight.settings);
        matrix.add(reference);
        expected.agreement = {tight, "velocity_field", sameSolution};
    }
    for (int repeat = 1; repeat <= repeats; ++repeat) {
        for (const std::string& scheme : schemes) {
            run.scheme = scheme;
            run.set(keys::repeat, repeat);
            // fixed:N claims nothing, so it can lose but not fail.
            expected.survey = lowerCase(scheme).starts_with("fixed");
            matrix.add(run, expected);
        }
    }
}

} // namespace

Plan comparePlan(const CompareRequest& request, const StudyContext& context) {
    Words schemes = request.schemes;
    schemes.insert(schemes.begin(), request.baseline);
    const Words solidMeshes = MeshRecipes::names([](const MeshRecipe& recipe) { return !recipe.canBePlanar; });
    Matrix matrix;
    for (const std::string& caseName : request.cases) {
        const Job sample = smallestJob(caseName, context);
        const CaseDefinition& definition = sample.definition;
        const bool moves = !definition.isAtRest();
        for (const std::string& mesh : request.meshes) {
            if (!definition.planar || !(contains(mesh, "/") || findIgnoringCase(mesh, solidMeshes))) {
                addContest(matrix, comparedRun(request, caseName, mesh, moves), sample, schemes, request.repeats);
            }
        }
    }
    Plan plan = matrix.plan("compare", context);
    Words spelt;
    for (const Job& job : plan.jobs) {
        if (job.spec[keys::tolerance] != referenceTolerance && !isOneOf(job.spec.scheme, spelt)) {
            spelt.push_back(job.spec.scheme);
        }
    }
    if (spelt.size() < 2) {
        refuse("compare needs a scheme that differs from the baseline {}", request.baseline);
    }
    plan.comparison = {spelt[0], spelt, request.cost, request.margin, request.failIfWorse, referenceTolerance};
    plan.timed = true;
    return plan;
}

} // namespace vofcheck
