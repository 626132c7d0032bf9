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

    const RunKeys rest{.caseName = "column", .mesh = "blockMesh", .gravity = "faceCentres"};
    const RunKeys droplet{.caseName = "droplet", .mesh = "blockMesh", .curvature = "computed"};
    const RunKeys column{.caseName = "column", .mesh = "polyDual", .gravity = "faceCentres"};
    Matrix matrix;
    const auto add = [&](RunKeys run, const std::string& advection, std::size_t contenderCount) {
        run.resolutions = {std::to_string(resolution)};
        run.steps = steps;
        run.scheme = "fixed:1";
        run.advection = advection;
        for (const auto& contender : std::span(contenders).first(contenderCount)) {
            std::tie(run.solver, run.linearSolver) = contender;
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
