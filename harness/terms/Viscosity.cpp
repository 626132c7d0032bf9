// Two layers whose viscosities differ tenfold, and a rotation that only the whole stress leaves alone.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

void examineViscosity(Examination& solver) {
    // Each inner corrector is one sweep towards the steady flow.
    const Json sweeps{{"outer_correctors", 1}, {"inner_correctors", 10}, {"momentum_predictor", false}};
    const auto requireFlow = [&](const std::string& name, const std::vector<const Run*>& runs, double most,
                                 const char* lookAt) {
        solver.add({.name = name,
                    .runs = runs,
                    .measured = quantityOf(*runs.back(), "flow_error"),
                    .most = most,
                    .needs = {"pressure", "time"},
                    .lookAt = lookAt});
    };
    // The two halves of the stress cancel wherever the gradient of a linear field is exact, whatever their common
    // factor. So this miss says most, and comes first.
    requireFlow("error of a rigid rotation on blockMesh", {&solver.run({"rotation.json", "blockMesh", 10})}, 1e-3,
                "the transposed stress, div(mu dev2(T(grad(U)))). A miscompiled OpenFOAM fails here: try `vofcheck run "
                "installation`");

    // A viscosity that is interpolated linearly errs at first order, by about 4% at 32 cells. A harmonic one does
    // better.
    const std::vector<const Run*> driven = solver.refine({"poiseuille.json", "blockMesh", 0, sweeps}, {8, 16, 32});
    solver.order = orderOf(driven, "flow_error");
    requireFlow("error of Poiseuille flow", driven, 0.06, "the size of each viscosity, and the Laplacian of U");
    const char* mixing = "how the two viscosities are mixed, and the stress at walls";
    requireFlow("error of Couette flow on blockMesh", {&solver.run({"couette.json", "blockMesh", 16, sweeps})}, 0.06,
                mixing);
    requireFlow("error of Couette flow on perturbMesh", {&solver.run({"couette.json", "perturbMesh", 16, sweeps})},
                0.08, mixing);

    // OpenFOAM does not correct the gradient at a wall, which makes 0.6%. With no correction anywhere it is 2%.
    requireFlow("error of a rigid rotation on shearMesh",
                {&solver.run({"rotation.json", "shearMesh", 10, {{"angle", 30}}})}, 0.011,
                "the non-orthogonal correction of the viscous stress");
}

const Terms viscosityTerm({"viscosity", 4, examineViscosity});

} // namespace

} // namespace vofcheck
