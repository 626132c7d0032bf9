// A uniform flow stays uniform only if momentum moves with the same flux as mass.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

void examineConvection(Examination& solver) {
    for (const auto& [example, ratio] : {std::pair{Example{"denser.json", "blockMesh", 12}, "1e6"},
                                         {{"dense.json", "shearMesh", 12, {{"angle", 20}}}, "1e3"}}) {
        const Run& run = solver.run(example);
        solver.add({.name = fmt::format("error of a droplet {} times as dense, on {}", ratio, example.mesh),
                    .runs = {&run},
                    .measured = quantityOf(run, "flow_error"),
                    // The ratio magnifies whatever a linear solver or a snap leaves of alpha.
                    .most = 1e-3,
                    .needs = {"pressure", "advection", "time"},
                    .lookAt = "rhoPhi: it must be the flux that moved alpha, and ddt(rho, U) must use the old density" +
                              knownDensityFault()});
    }
    // Those have upwind convection. With linear, round-off grows in the light cells downstream of the droplet.
    const Run& linear = solver.run({.caseName = "denser.json",
                                    .mesh = "blockMesh",
                                    .resolution = 12,
                                    .settings = {{"convection", "linear"}},
                                    .isSurvey = true});
    solver.add({.name = "the first of them with linear convection",
                .runs = {&linear},
                .measured = quantityOf(linear, "flow_error")});

    // isoAdvector clips what it cannot bound on warped faces, and its mass flux does not know of that.
    const Run& warped =
        solver.run({.caseName = "denser.json", .mesh = "perturbMesh", .resolution = 12, .isSurvey = true});
    solver.add(
        {.name = "the first of them on perturbMesh", .runs = {&warped}, .measured = quantityOf(warped, "flow_error")});

    // Upwind convection damps this wave by 9% at 64 cells.
    const std::vector<const Run*> waves = solver.refine({"shearWave.json", "blockMesh"}, {32, 64});
    solver.order = orderOf(waves, "flow_error");
    solver.add({.name = "error of a carried shear wave",
                .runs = waves,
                .measured = quantityOf(*waves.back(), "flow_error"),
                .most = 0.12,
                .needs = {"pressure", "time"},
                .lookAt = "div(rhoPhi, U): its sign and its factor"});
}

const Terms convectionTerm({"convection", 5, examineConvection});

} // namespace

} // namespace vofcheck
