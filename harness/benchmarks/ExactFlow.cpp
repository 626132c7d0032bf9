// Flows whose velocity is known everywhere.

#include "cases/Benchmark.hpp"
#include "cases/Forces.hpp"
#include "core/support/Errors.hpp"
#include "judge/Convergence.hpp"
#include "judge/Motion.hpp"

#include <cmath>

namespace vofcheck {

namespace {

FoamDictionary probeAgainst(const FoamDictionary& exact) {
    return dictionaryOf({{"type", "exact"}, {"exact", exact}});
}

double speedOf(const std::array<double, 3>& velocity) {
    return std::hypot(velocity[0], velocity[1], velocity[2]);
}

void measureDeparture(Assessment& judged) {
    Run& run = judged.run;
    run.quantities = {{"flow_error", lastOf(run.series("flow_error"))},
                      {"mean_flow_error", lastOf(run.series("mean_flow_error"))},
                      {"peak_flow_error", largestOf(run.series("flow_error"))}};
    const Json figures = judged.references.figuresOf(run.spec.caseName);
    if (figures.contains("ceiling") && isWholeBenchmark(judged)) {
        judged.expect("the exact flow");
        judged.addAtMost("peak_flow_error", run.quantities.at("peak_flow_error"), figures["ceiling"]);
    }
}

/// The flow with which the case starts goes on as it is known to.
const Benchmarks knownFlow({.name = "knownFlow",
                            .rank = 20,
                            .suits = [](const CaseDefinition& physics) { return !physics.flow.contains("period"); },
                            .isNamed = true,
                            .probe =
                                [](const CaseDefinition& physics) {
                                    FoamDictionary probe = probeAgainst(knownFlowOf(physics));
                                    if (physics.flow.contains("amplitude")) {
                                        probe.merge(FoamEntry("speed", speedOf(physics.flow["amplitude"])));
                                    }
                                    return probe;
                                },
                            .looksAtEnd = true,
                            .isDiscretelyExact = true,
                            .check = measureDeparture,
                            .describe =
                                [](Study& study, const Job& /*job*/) {
                                    study.error = "peak_flow_error";
                                    study.history = "flow_error";
                                    study.axis = "largest velocity error over the exact speed";
                                }});

/// A uniform flow in a closed box, which the pressure must stop at once.
const Benchmarks impact({.name = "impact",
                         .rank = 21,
                         .suits = [](const CaseDefinition& physics) { return speedOf(physics.velocity) > 0; },
                         .isNamed = true,
                         .probe =
                             [](const CaseDefinition& physics) {
                                 FoamDictionary probe = probeAgainst(dictionaryOf({{"type", "rigid"}}));
                                 return probe += dictionaryOf({{"speed", speedOf(physics.velocity)}});
                             },
                         .looksAtEnd = true,
                         .check = measureDeparture});

bool isViscous(const CaseDefinition& physics) {
    return physics.water.viscosity > 0 && physics.air.viscosity > 0 && physics.walls == "noSlip";
}

bool isChannel(const CaseDefinition& physics) {
    const bool isSlug =
        physics.walls == "slip" && physics.water.density == physics.air.density && physics.lidVelocity == 0;
    return physics.hasLevelSurface() && physics.planar && (isViscous(physics) || isSlug) &&
           (physics.pressureDrop != 0 || (physics.lidVelocity != 0 && physics.periodic[0]));
}

FoamDictionary probeOfChannel(const CaseDefinition& physics) {
    const double push = physics.pressureDrop / (physics.size * physics.extent[0]);
    if (!isViscous(physics)) {
        return probeAgainst(
            dictionaryOf({{"type", "slug"}, {"acceleration", std::array{push / physics.water.density, 0.0, 0.0}}}));
    }
    return probeAgainst(dictionaryOf({{"type", "layers"},
                                      {"gap", physics.size * physics.extent[2]},
                                      {"depth", physics.shape.at("height").get<double>()},
                                      {"lowerViscosity", physics.water.density * physics.water.viscosity},
                                      {"upperViscosity", physics.air.density * physics.air.viscosity},
                                      {"lid", physics.lidVelocity},
                                      {"push", push}}));
}

/// Two layers that a lid or a pressure drop drives to a steady flow; or, between slip walls, one that it accelerates.
const Benchmarks channel({.name = "channel",
                          .rank = 22,
                          .suits = isChannel,
                          .isNamed = true,
                          .probe = probeOfChannel,
                          .looksAtEnd = true,
                          .check = measureDeparture});

} // namespace

} // namespace vofcheck
