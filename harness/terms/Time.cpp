// The inertia, the order in the time step, and the time level of the forces.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

void examineTime(Examination& solver) {
    const Run& slug = solver.run({"slug.json", "blockMesh", 8});
    solver.add({.name = "error of a uniform acceleration",
                .runs = {&slug},
                .measured = quantityOf(slug, "flow_error"),
                .most = 0.01,
                .needs = {"pressure"},
                .lookAt = "ddt(rho, U): its factor, its density and its old velocity"});

    // Differences between runs on one mesh hold no error of that mesh.
    std::vector<const Run*> runs;
    for (const int steps : {32, 64, 128}) {
        runs.push_back(&solver.run({"shearWave.json", "blockMesh", 16, {{"delta_t", 0.25 / steps}}}));
    }
    solver.order = std::log2(solver.difference(*runs[0], *runs[1]) / solver.difference(*runs[1], *runs[2]));
    solver.add({.name = "order in the time step",
                .runs = runs,
                .measured = solver.order,
                .least = 0.8,
                .most = 2.5,
                .needs = {"pressure", "convection"},
                .lookAt = "whatever changes U in each step by an amount that does not shrink with the step"});

    // A force from the alpha of the step before is Euler's explicit method, which adds a half in these 10 steps.
    const Run& wave = solver.run(
        {"slosh.json", "blockMesh", 12, {{"delta_t", 0.09}, {"outer_correctors", 1}, {"inner_correctors", 3}}});
    solver.add({.name = "first trough of a wave in long steps, over its crest",
                .runs = {&wave},
                .measured = quantityOf(wave, "first_trough"),
                .most = 1.15,
                .needs = {"pressure", "gravity", "advection", "convection"},
                .lookAt = "the time level of the forces: they must come from the new alpha. Crank-Nicolson with one "
                          "outer corrector lags them too"});
}

const Terms timeTerm({"time", 7, examineTime});

} // namespace

} // namespace vofcheck
