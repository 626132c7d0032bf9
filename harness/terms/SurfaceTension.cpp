// The sign and size of sigma, and then of the solver's own curvature.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

/// How unevenly the force acts: the speed that it stirs up in one step, for each pascal of its jump.
double unevennessOf(const Run& run) {
    return run.velocityError / std::abs(run.pressureJump);
}

/// A curvature from the gradient of alpha is 10 to 20% low on a sharp interface, and right on a smooth one. One from
/// the interface's geometry is right on a sharp one alone. So each is judged where its force is the more even, which a
/// wrong factor does not change.
void examineCurvature(Examination& solver, const std::string& shape, const std::string& mesh, int resolution) {
    const Run& sharp = solver.run({shape + ".json", mesh, resolution});
    const Run& smooth = solver.run({shape + "Smooth.json", mesh, resolution});
    const bool isSmooth = !sharp.isCompleted() || unevennessOf(smooth) < unevennessOf(sharp);
    const auto nameOn = [&](bool onSmooth) {
        return fmt::format("jump error of a {} {} on {}", onSmooth ? "smooth" : "sharp", shape, mesh);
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

void examineSurfaceTension(Examination& solver) {
    const Run& droplet = solver.run(balancedDroplet());
    solver.add({.name = "jump error with the exact curvature",
                .runs = {&droplet},
                .measured = jumpErrorOf(droplet),
                .least = -1e-6,
                .most = 1e-6,
                // If the column is balanced, the pressure's equation is sound.
                .needs = isAtRest(solver.run(balancedColumn())) ? Words() : Words{"pressure"},
                .lookAt = "sigma, and the sign and face gradient of its force"});
    examineCurvature(solver, "sphere", "blockMesh", 20);
    examineCurvature(solver, "circle", "perturbMesh", 40);

    const std::vector<const Run*> waves = solver.refine({"ripple.json", "blockMesh"}, {12, 24});
    solver.order = orderOf(waves, "period_error");
    requireWave(solver, "a capillary wave", waves, 0.05,
                "whether the curvature and the force follow the interface as it moves");
}

const Terms surfaceTensionTerm({"surface_tension", 2, examineSurfaceTension});

} // namespace

} // namespace vofcheck
