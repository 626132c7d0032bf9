// The sign and size of sigma, and then of the solver's own curvature.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

/// How unevenly the force acts: the speed that it stirs up in one step, for each pascal of its jump.
double unevennessOf(const Run& run) {
    return run.velocityError / std::abs(run.pressureJump);
}

} // namespace

void requireCurvature(Examination& solver, const std::string& shape, const std::string& where, const Example& whenSharp,
                      const Example& whenSmooth) {
    const Run& sharp = solver.run(whenSharp);
    const Run& smooth = solver.run(whenSmooth);
    const bool isSmooth = !sharp.isCompleted() || unevennessOf(smooth) < unevennessOf(sharp);
    const auto nameOn = [&](bool onSmooth) {
        return fmt::format("jump error of a {} {} {}", onSmooth ? "smooth" : "sharp", shape, where);
    };
    const Run& judged = isSmooth ? smooth : sharp;
    const Run& other = isSmooth ? sharp : smooth;
    solver.add({.name = nameOn(isSmooth),
                .runs = {&judged},
                .measured = jumpErrorOf(judged),
                .least = -0.06,
                .most = 0.06,
                .needs = {"pressure"},
                .lookAt = "the curvature: its sign, its factor and the normal that it comes from"});
    solver.add({.name = nameOn(!isSmooth), .runs = {&other}, .measured = jumpErrorOf(other)});
}

namespace {

void examineSurfaceTension(Examination& solver) {
    const Run& droplet = solver.run(balancedDroplet());
    solver.add({.name = "jump error with the exact curvature",
                .runs = {&droplet},
                // The range of the pressure is the jump for any form of the force, such as sigma kappa grad(alpha^2).
                .measured = std::copysign(droplet.pressureRange, droplet.pressureJump) / droplet.exactPressureJump - 1,
                .least = -1e-6,
                .most = 1e-6,
                // If the column is balanced, the pressure's equation is sound.
                .needs = isAtRest(solver.run(balancedColumn())) ? Words() : Words{"pressure"},
                .lookAt = "sigma, and the sign and face gradient of its force"});
    requireCurvature(solver, "sphere", "on blockMesh", {"sphere.json", "blockMesh", 20},
                     {"sphereSmooth.json", "blockMesh", 20});
    requireCurvature(solver, "circle", "on perturbMesh", {"circle.json", "perturbMesh", 40},
                     {"circleSmooth.json", "perturbMesh", 40});

    const std::vector<const Run*> waves = solver.refine({"ripple.json", "blockMesh"}, {12, 24});
    solver.order = orderOf(waves, "period_error");
    requireWave(solver, "a capillary wave", waves, 0.05,
                "whether the curvature and the force follow the interface as it moves");
}

const Terms surfaceTensionTerm({"surface_tension", 2, examineSurfaceTension});

} // namespace

} // namespace vofcheck
