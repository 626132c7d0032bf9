// A droplet that starts at 90 degrees must spread or draw back to the shape of its contact angle.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

void examineWetting(Examination& solver) {
    for (const int angle : {135, 120, 45}) {
        const Run& run = solver.run({fmt::format("sessile{}.json", angle), "blockMesh", 10});
        solver.add({.name = fmt::format("angle error at {}° (°)", angle),
                    .runs = {&run},
                    .measured = quantityOf(run, "angle_error"),
                    .least = -8,
                    .most = 8,
                    .needs = {"pressure", "surface_tension", "advection", "viscosity", "time", "convection"},
                    .lookAt = "the normal at the wall: the angle is in degrees, and through the first phase"});
    }
    // There the currents of a curvature from the gradient of alpha never let the droplet settle.
    const Run& skewed =
        solver.run({.caseName = "sessile120.json", .mesh = "perturbMesh", .resolution = 10, .isSurvey = true});
    solver.add({.name = "angle error at 120° on perturbMesh (°)",
                .runs = {&skewed},
                .measured = quantityOf(skewed, "angle_error")});
}

const Terms wettingTerm({"wetting", 8, examineWetting});

} // namespace

} // namespace vofcheck
