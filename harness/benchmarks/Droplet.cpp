// A droplet at rest, held by surface tension.
#include "judge/Balance.hpp"

namespace vofcheck {

namespace {

bool isDropletAtRest(const CaseDefinition& physics) {
    return physics.shape.at("type") == "sphere" && physics.gravity == 0 && physics.velocity == std::array<double, 3>{};
}

double laplaceJump(const CaseDefinition& physics) {
    return physics.surfaceTension * physics.exactCurvature();
}

const Benchmarks droplet({.name = "droplet",
                          .rank = 1,
                          .suits = isDropletAtRest,
                          .force = "surface tension",
                          .pressureJump = laplaceJump,
                          .check = checkBalance});

} // namespace

} // namespace vofcheck
