#include "studies/Speed.hpp"

#include "core/install/Installation.hpp"
#include "solvers/Catalogue.hpp"

namespace vofcheck {

Plan speedPlan(int resolution, int steps, const std::string& linearSolver, const StudyContext& context) {
    // Debian's packaged solver is miscompiled in these cases, so it is timed only until `rebuilt` is built.
    const std::string stock = Installation::get().isPackaged() && hasRebuilt() ? "rebuilt" : "stock";
    std::vector<std::pair<std::string, std::string>> contenders{{builtinSolver, linearSolver}, {stock, "GAMG"}};
    if (linearSolver != "GAMG") {
        contenders.insert(contenders.end(), {{stock, "PCG"}, {stock, linearSolver}});
    }

    Matrix matrix;
    for (RunKeys run : {RunKeys{.caseName = "column", .mesh = "blockMesh", .gravity = "faceCentres"},
                        RunKeys{.caseName = "droplet", .mesh = "blockMesh", .curvature = "computed"},
                        RunKeys{.caseName = "column", .mesh = "polyDual", .gravity = "faceCentres"}}) {
        run.resolutions = {std::to_string(resolution)};
        run.steps = steps;
        run.scheme = "fixed:1";
        for (const auto& contender : contenders) {
            std::tie(run.solver, run.linearSolver) = contender;
            matrix.add(run, {.survey = true});
        }
    }
    Plan plan = matrix.plan("speed", context);
    plan.timed = true;
    return plan;
}

} // namespace vofcheck
