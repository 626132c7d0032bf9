// Inlets, wedges and the force of a contact line.

#include "terms/Carrying.hpp"

namespace vofcheck {

namespace {

/// Behind a flat front, the pressure bears the pull of its contact line on the floor. The channel is 1/8 m high.
void requirePull(Examination& solver, const std::string& name, const Example& example, double degrees,
                 double share = 0.005) {
    const Run& run = solver.run(example);
    const WrittenFields fields = solver.fieldsOf(run);
    solver.requireNear("the pull of " + name, run, fields.at("p_rgh", 0), -8 * std::cos(degrees * M_PI / 180), share,
                       "the normal at the wall, and the velocity that a dynamic angle is given");
}

void examineBoundaries(Examination& solver) {
    requireFront(solver, "from an inlet", front("sharp", {}), 0, "the flux of alpha and of mass on patches");
    const Run& mixed = solver.run(front("mixedInflow", ofMules));
    const WrittenFields fields = solver.fieldsOf(mixed);
    solver.requireNear("the volume that a mixed inflow brings", mixed,
                       fields.mean([&](std::size_t cell) { return fields.alpha(cell); }) - 0.5, 0.015, 1e-3,
                       "compression: there must be none on an inlet");

    solver.requireBounds("when the first flux has divergence", front("sharp+starting", ofStockMules),
                         "the correction of the flux before the first step", false);
    solver.requireBounds("with no fixed pressure at the outlet", front("sharp+starting+sealed", ofStockMules),
                         "adjustPhi: the outflow must match the inflow", false);

    requirePull(solver, "a contact line at 60°", front("meniscus", ofMules), 60);
    requirePull(solver, "a contact line at 150°", front("meniscus+repelled", ofMules), 150);
    requirePull(solver, "a contact line at 60° under a slanted front", front("meniscus+slanted", ofMules), 60, 0.05);
    requirePull(solver, "a dynamic contact line", front("meniscus+dynamic", ofComMules), 60);

    requireCurvature(solver, "sphere", "on a wedge", Example{"circle.json", "blockMesh", 40}.with("wedge"),
                     Example{"circleSmooth.json", "blockMesh", 40}.with("wedge"));
}

const Terms boundariesTerm({"boundaries", 18, examineBoundaries});

} // namespace

} // namespace vofcheck
