#include "studies/Speed.hpp"

#include "core/install/Installation.hpp"
#include "solvers/Catalogue.hpp"

#include <span>

namespace vofcheck {

Plan speedPlan(int resolution, int steps, const std::string& linearSolver, const StudyContext& context) {
    // Debian's and conda-forge's solvers are miscompiled in these cases, and `rebuilt` is the same solver made sound.
    const std::string stock = !Installation::get().isFoundation() && hasRebuilt() ? "rebuilt" : "stock";
    std::vector<std::pair<std::string, std::string>> contenders{{builtinSolver, linearSolver}, {stock, "GAMG"}};
    if (linearSolver != "GAMG") {
        contenders.insert(contenders.end(), {{stock, "PCG"}, {stock, linearSolver}});
    }

    const RunKeys rest = RunKeys{.caseName = "column", .mesh = "blockMesh"}.set(keys::gravity, "faceCentres");
    const RunKeys droplet = RunKeys{.caseName = "droplet", .mesh = "blockMesh"}.set(keys::curvature, "computed");
    const RunKeys column = RunKeys{.caseName = "column", .mesh = "polyDual"}.set(keys::gravity, "faceCentres");
    Matrix matrix;
    const auto add = [&](RunKeys run, const std::string& advection, std::size_t contenderCount) {
        run.resolutions = {std::to_string(resolution)};
        run.steps = steps;
        run.scheme = "fixed:1";
        run.advection = advection;
        for (const auto& contender : std::span(contenders).first(contenderCount)) {
            run.solver = contender.first;
            run.settings[keys::linearSolver.name] = contender.second;
            matrix.add(run, {.survey = true});
        }
    };
    for (const RunKeys& run : {rest, droplet, column}) {
        add(run, "", contenders.size());
    }
    // A solver that stands in for ours may have one advection only.
    if (context.overrides.solver.empty()) {
        add(rest, "MULES", 2);
        add(rest, "plicRDF", 1);
        add(column, "plicRDF", 1);
    }
    Plan plan = matrix.plan("speed", context);
    plan.timed = true;
    return plan;
}

} // namespace vofcheck
