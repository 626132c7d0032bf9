// The answer must not depend on how the same case is written down.

#include "core/install/Installation.hpp"
#include "terms/Twins.hpp"

namespace vofcheck {

namespace {

void examineInvariance(Examination& solver) {
    const Example drop{"twins.json", "blockMesh", 10};
    const std::vector<Twin> changes = changesOfForm();
    for (const Twin& change : changes) {
        requireTwin(solver, drop, change);
    }
    requireTwin(solver, drop,
                {.words = "with another reference height",
                 .lookAt = "hRef: it must be in gh and ghf alike",
                 .variant = "raised",
                 .movesPotential = true});
    requireTwin(solver, drop.with("periodic"),
                {.words = "when it is shifted across cyclic patches",
                 .lookAt = "whatever treats coupled patches as walls, or leaves them out",
                 .variant = "shifted",
                 .shift = {0.5, 0.3, 0}});
    // The isoAdvector of v1912 itself loses volume across a cyclic patch.
    if (Installation::get().openfoamVersion() == "v1912" && solver.measures.back().partner->stock &&
        solver.measures.back().partner->spec.advection == "isoAdvector") {
        solver.measures.back().most = HUGE_VAL;
    }
    requireCurvature(solver, "circle", "of the lighter phase", Example{"circle.json", "blockMesh", 40}.with("light"),
                     Example{"circleSmooth.json", "blockMesh", 40}.with("light"));
    for (const std::size_t change : {0, 1}) {
        requireTwin(solver, drop.with("subCycles+implicit+predictor", ofStock), changes[change],
                    ", under the usual controls");
    }
}

const Terms invarianceTerm({"invariance", 13, examineInvariance});

} // namespace

} // namespace vofcheck
