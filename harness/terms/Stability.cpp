// Round-off must not grow in a very viscous drop at rest.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

void examineStability(Examination& solver) {
    struct Drop {
        const char* mesh;
        const char* ratio;
        bool isJudged;
    };
    // OpenFOAM's correction of the viscous term is itself unstable in the last.
    for (const auto& [mesh, ratio, isJudged] : {Drop{"blockMesh", "1e4", true},
                                                {"blockMesh", "1e6", true},
                                                {"perturbMesh", "1e4", true},
                                                {"perturbMesh", "1e6", true},
                                                {"triMesh", "1e4", true},
                                                {"triMesh", "1e6", false}}) {
        Example example{"syrup.json", mesh, 20, {{"curvature", "exact"}}, "fixed:4", !isJudged};
        const Run& run = solver.run(example.with(fmt::format("ratio{}", ratio)));
        solver.add({.name = fmt::format("speed of a drop {} times as viscous, on {} (m/s)", ratio, mesh),
                    .runs = {&run},
                    .measured = run.velocityError,
                    .most = isJudged ? 1e-5 : HUGE_VAL,
                    .needs = {"pressure", "surface_tension", "time"},
                    .lookAt = "the explicit part of the stress: the viscosity must multiply the gradient in the cells, "
                              "before either is interpolated"});
    }
}

const Terms stabilityTerm({"stability", 15, examineStability});

} // namespace

} // namespace vofcheck
