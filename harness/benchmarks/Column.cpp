// Still water under gravity.
#include "judge/Balance.hpp"

namespace vofcheck {

namespace {

bool isLevel(const CaseDefinition& physics) {
    return physics.hasLevelSurface();
}

double hydrostaticJump(const CaseDefinition& physics) {
    const double depth = physics.shape.at("height").get<double>() - physics.floorHeight;
    return (physics.water.density - physics.air.density) * physics.gravity * depth;
}

const Benchmarks column({.name = "column",
                         .rank = 2,
                         .suits = isLevel,
                         .force = "gravity",
                         .pressureJump = hydrostaticJump,
                         .check = checkBalance});

} // namespace

} // namespace vofcheck
