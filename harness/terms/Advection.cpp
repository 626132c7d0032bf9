// The volume fraction in prescribed flows, where no other term acts.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

void requireShape(Examination& solver, const std::string& name, const std::vector<const Run*>& runs, double cells) {
    const Run& run = *runs.back();
    solver.add({.name = fmt::format("shape error of {} (cells)", name),
                .runs = runs,
                .measured = quantityOf(run, "displacement_in_cells"),
                .most = cells,
                .lookAt = "the flux of alpha: its speed, its time level and its compression"});
    solver.add({.name = "its change of volume",
                .runs = {&run},
                .measured = run.volumeChange,
                .most = 1e-6,
                .lookAt = "whatever clips alpha, or takes a different flux on the two sides of a face"});
    solver.add({.name = "how far its alpha leaves [0, 1]",
                .runs = {&run},
                .measured = run.boundsViolation,
                .most = 1e-4,
                .lookAt = "the limiter, or the bounding of the geometric flux"});
}

// A shape error is the mean distance between the interface and the exact one. MULES has up to 0.3 cells, and a
// geometric scheme a tenth of that.
void examineAdvection(Examination& solver) {
    const std::vector<const Run*> discs = solver.refine({"disc.json", "blockMesh"}, {24, 48});
    requireShape(solver, "a carried disc", discs, 0.5);
    requireShape(solver, "a carried disc on perturbMesh", {&solver.run({"disc.json", "perturbMesh", 48})}, 0.5);
    const Run& iterated = solver.run({"disc.json", "blockMesh", 24, {{"outer_correctors", 2}}});
    solver.add({.name = "shape error of the disc with two outer iterations (cells)",
                .runs = {&iterated},
                .measured = quantityOf(iterated, "displacement_in_cells"),
                .most = 0.5,
                .lookAt = "the outer iterations: each must start again from the old alpha"});
    requireShape(solver, "a carried ball on shearMesh", {&solver.run({"ball.json", "shearMesh", 16, {{"angle", 20}}})},
                 0.25);

    const std::vector<const Run*> vortices =
        solver.refine({"vortex.json", "blockMesh", 0, {{"outer_correctors", 1}}}, {32, 64});
    solver.order = orderOf(vortices, "shape_error");
    requireShape(solver, "the reversed vortex", vortices, 0.5);
    solver.add({.name = "share of it that left its place",
                .runs = {vortices.back()},
                .measured = quantityOf(*vortices.back(), "departure"),
                .least = 0.5,
                .lookAt = "whether alpha moves at all"});
}

const Terms advectionTerm({"advection", 6, examineAdvection});

} // namespace

} // namespace vofcheck
