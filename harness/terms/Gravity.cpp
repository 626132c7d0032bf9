// The sign and size of the solver's own gravity.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

void examineGravity(Examination& solver) {
    const std::string force = "the vector g, and the sign and factor of its force";
    const auto requireJump = [&](const char* name, const Run& run, double share, const Words& needs,
                                 const std::string& lookAt) {
        solver.add({name, {&run}, jumpErrorOf(run), -share, share, needs, lookAt});
    };
    // On cubes the stock force gives the hydrostatic jump exactly. One that is taken at the interface does too.
    requireJump("jump error of still water on blockMesh", solver.run({"stillWater.json", "blockMesh", 10}), 1e-3,
                {"pressure"}, force);
    const Run& skewed = solver.run({"stillWater.json", "perturbMesh", 10});
    requireJump("jump error of still water on perturbMesh", skewed, 0.02, {"pressure"}, force);
    solver.add({.name = "its speed after one step (m/s)", .runs = {&skewed}, .measured = skewed.velocityError});
    // If the droplet is balanced, the pressure's equation is sound.
    requireJump("jump error with the exact potential", solver.run(balancedColumn()), 1e-6,
                isAtRest(solver.run(balancedDroplet())) ? Words() : Words{"pressure"},
                "the face gradient of the density in the force");

    const std::vector<const Run*> waves = solver.refine({"slosh.json", "blockMesh"}, {12, 24});
    const Run& skewedWave = solver.run({"slosh.json", "perturbMesh", 24});
    solver.order = orderOf(waves, "period_error");
    for (const std::vector<const Run*>& runs : {waves, {&skewedWave}}) {
        requireWave(solver, "a gravity wave on " + runs.back()->spec.mesh, runs, 0.03,
                    "whether the density and the force follow the interface as it moves");
    }
}

const Terms gravityTerm({"gravity", 3, examineGravity});

} // namespace

} // namespace vofcheck
