// The pressure must cancel a force that is a gradient, and make the flow free of divergence.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

void examinePressure(Examination& solver) {
    const Run& droplet = solver.run(balancedDroplet());
    const Run& column = solver.run(balancedColumn());
    // The library runs the correction in those two. Here it is the solver's own loop.
    Example example = balancedColumn();
    example.scheme = "fixed:10";
    const Run& ownLoop = solver.run(example);

    const auto requireRest = [&](const char* name, const Run& run, const std::string& lookAt) {
        solver.add({.name = name,
                    .runs = {&run},
                    .measured = run.peakVelocityError,
                    .most = run.velocityCeiling,
                    .lookAt = lookAt});
    };
    const std::string equation = "the pressure's Laplacian, and the flux and velocity that are taken from it";
    requireRest("speed of the paper's droplet (m/s)", droplet,
                isAtRest(column) ? "the face gradient in the surface tension: it must be the pressure's" : equation);
    requireRest("speed of the paper's column (m/s)", column,
                isAtRest(droplet) ? "the face gradient in the force of gravity: it must be the pressure's" : equation);
    requireRest("the same in the solver's own loop (m/s)", ownLoop, "the loop over the non-orthogonal correctors");

    // The two cells at the walls keep half of their speed, which makes 1/64.
    const Run& impact = solver.run({"impact.json", "blockMesh", 64});
    solver.add({.name = "share of a flow that a closed box leaves",
                .runs = {&impact},
                .measured = quantityOf(impact, "mean_flow_error"),
                .most = 0.04,
                .lookAt = "the correction of the velocity by the pressure's gradient"});

    const Run& wave = solver.run({"slosh.json", "perturbMesh", 24});
    // A flux with divergence overfills cells. A solver that clips alpha loses volume instead.
    solver.add({.name = "overfilling or loss of volume in a wave",
                .runs = {&wave},
                .measured = wave.volumeChange + wave.boundsViolation,
                .most = 1e-4,
                .needs = {"advection"},
                .lookAt = "whether the flux is free of divergence after the last corrector"});
}

const Terms pressureTerm({"pressure", 1, examinePressure});

} // namespace

} // namespace vofcheck
