// A mesh that moves or is refined must not move the fluid.

#include "terms/Carrying.hpp"
#include "terms/Consistency.hpp"
#include "terms/Twins.hpp"

namespace vofcheck {

namespace {

void examineMeshMotion(Examination& solver) {
    const std::string fluxes = "which fluxes are relative to the mesh, and the velocity on faces";
    const Run& carried = solver.run(Example{"stillWater.json", "blockMesh", 10}.with("kept+raised+carried", ofComLine));
    const WrittenFields box = solver.fieldsOf(carried);
    solver.add({"error of water that its box carries along",
                {&carried},
                box.departureFrom({3, 0, 2}),
                -HUGE_VAL,
                1e-6,
                equationTerms,
                fluxes});
    solver.add({"how far its surface moves in the box",
                {&carried},
                box.largest([&](std::size_t cell) {
                    return std::abs(box.alpha(cell) - std::clamp(0.5 + 10 * (0.73 - box.centre(cell)[2]), 0.0, 1.0));
                }),
                -HUGE_VAL,
                1e-5,
                equationTerms,
                fluxes});
    requireStream(solver, "on a mesh that slides", stream("sliding+subCycles", ofComLine), fluxes);
    requireStream(solver, "on a mesh that slides in each outer corrector",
                  stream("sliding+outer+implicit+uncorrected", ofComMules), fluxes);
    requireOrder(solver, "on a mesh that slides", manufactured("convective+sliding", ofComMules), fluxes);
    requireTwin(solver, Example{"twins.json", "blockMesh", 10}.with("shaken", ofComLine),
                {.words = "by a restart on a moving mesh",
                 .lookAt = "Uf and rAU: they must be written and read again",
                 .settings = {{"restart", true}}});

    solver.requireBounds("in a box that is shaken", Example{"twins.json", "blockMesh", 10}.with("shaken", ofComMules),
                         "the correction of the flux after the mesh has moved");

    const Example refined = Example{"stream.json", "blockMesh", 10}.with("refined+implicit+previous", ofComLine);
    const std::string mapping = "the flux after refinement, and fields of the old mesh that are kept";
    requireStream(solver, "on a mesh that is refined", refined, mapping);
    const Run& run = solver.run(refined);
    solver.add({"its cells over those at the start",
                {&run},
                static_cast<double>(solver.fieldsOf(run).cells()) / 1000,
                1.2,
                HUGE_VAL,
                equationTerms,
                "whether the mesh is updated at all"});
}

const Terms meshMotionTerm({"mesh_motion", 19, examineMeshMotion});

} // namespace

} // namespace vofcheck
