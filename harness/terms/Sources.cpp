// What a case adds to the momentum equation: sources, constraints, a rotating frame and an eddy viscosity.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

void examineOptions(Examination& solver) {
    const auto requireSpeed = [&](const char* name, const char* variant, double exact, const char* lookAt) {
        const Run& run =
            solver.run(Example{"slug.json", "blockMesh", 8}.with(fmt::format("kept+{}", variant), ofComLine));
        solver.requireNear(name, run, solver.fieldsOf(run).at("U", 4), exact, 1e-3, lookAt);
    };
    requireSpeed("Darcy's flow", "porous", (40.0 + 60) / 100, "fvOptions(rho, U): its sign, and its density");
    requireSpeed("a limited speed", "limited", 0.1, "fvOptions.correct(U)");
    requireSpeed("a fixed velocity", "fixed", 0.3, "fvOptions.constrain(UEqn)");
}

/// How far the water's centroid lies under the middle.
double dropOf(const WrittenFields& fields) {
    return 0.5 - fields.mean([&](std::size_t cell) { return fields.alpha(cell) * fields.centre(cell)[2]; }) /
                     fields.mean([&](std::size_t cell) { return fields.alpha(cell); });
}

/// The fluid turns with its frame at 2 rad/s. Its density is 3.
void examineFrame(Examination& solver, const char* variants, const std::string& walls, double share) {
    const Run& run = solver.run(Example{"turntable.json", "blockMesh", 16}.with(variants, ofComLine));
    const WrittenFields fields = solver.fieldsOf(run);
    const std::string lookAt = "MRF: its acceleration, its relative flux and its walls";
    const auto along = [&](std::size_t cell, std::size_t axis) { return fields.centre(cell).at(axis) - 0.5; };
    solver.add({"error of a fluid that turns with its frame, " + walls,
                {&run},
                fields.mean([&](std::size_t cell) {
                    return std::hypot(fields.at("U", cell, 0) - 2 * along(cell, 2),
                                      fields.at("U", cell, 2) + 2 * along(cell, 0));
                }),
                -HUGE_VAL,
                share,
                equationTerms,
                lookAt});
    // The pressure is 6 r^2. Both cells lie away from the walls, where it is of first order.
    const double rise = fields.at("p_rgh", 7 * 16 + 11) - fields.at("p_rgh", 7 * 16 + 7);
    solver.requireNear("its centrifugal pressure", run, rise, 6 * (3.5 * 3.5 - 0.5 * 0.5) / 256, share, lookAt);
    solver.add({"how far its droplet moves in the frame (m)",
                {&run},
                std::abs(dropOf(fields)),
                -HUGE_VAL,
                0.003,
                equationTerms,
                lookAt});
}

/// The frame turns at a quarter of the fluid's rate. In it the droplet, 0.2 m from the axis, turns by 0.3 rad.
void examineSlowFrame(Examination& solver) {
    const Run& run = solver.run(Example{"turntable.json", "blockMesh", 16}.with("frame+slowFrame", ofComLine));
    solver.requireNear("the travel of a droplet in a slower frame", run, dropOf(solver.fieldsOf(run)),
                       0.2 * std::sin(0.3), 0.05, "MRF: the flux must be relative, and have no correction in time");
}

/// Uniform turbulence that starts with k = epsilon = 1 decays as (1 + 0.92 t)^(-1/0.92), and damps a weak shear wave.
void examineTurbulence(Examination& solver) {
    const Run& run = solver.run(Example{"shearWave.json", "blockMesh", 32}.with("turbulent", ofComLine));
    const WrittenFields fields = solver.fieldsOf(run);
    const double age = 1 + 0.92 * 0.25;
    solver.requireNear("the decay of turbulence", run, 1 - fields.at("k", 0), 1 - std::pow(age, -1 / 0.92), 0.03,
                       "turbulence->correct(): it must come once in each step");
    const double diffusion = 0.09 * (std::pow(age, 0.84 / 0.92) - 1) / 0.84;
    const double amplitude =
        std::sqrt(2 * fields.mean([&](std::size_t cell) { return std::pow(fields.at("U", cell, 2), 2); }));
    solver.requireNear("the damping by its eddy viscosity", run, std::log(0.01 / amplitude),
                       4 * M_PI * M_PI * diffusion, 0.03, "the viscosity in the stress: it must be the effective one");
}

const Terms sourcesTerm({"sources", 20, [](Examination& solver) {
                             examineOptions(solver);
                             examineFrame(solver, "frame", "between walls that are given that flow", 0.01);
                             examineFrame(solver, "frame+dragged", "between walls that MRF must turn", 0.2);
                             examineSlowFrame(solver);
                             examineTurbulence(solver);
                         }});

} // namespace

} // namespace vofcheck
