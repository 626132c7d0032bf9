// A sphere in a prescribed flow that moves it without turning it, or that stretches it and brings it back.

#include "cases/Benchmark.hpp"
#include "cases/Forces.hpp"
#include "core/support/Errors.hpp"
#include "judge/Convergence.hpp"
#include "judge/Motion.hpp"

#include <cmath>
#include <numbers>

namespace vofcheck {

namespace {

bool isCarried(const CaseDefinition& physics) {
    return physics.prescribesFlow() && physics.shape.at("type") == "sphere" && !physics.flow.contains("spin") &&
           physics.flow.value("period", physics.endTime) == physics.endTime;
}

FoamDictionary probeOfShape(const CaseDefinition& physics) {
    Json last = physics.shape;
    for (std::size_t axis = 0; axis < 3 && physics.flow.at("type") == "rigid"; ++axis) {
        last["centre"][axis] = last["centre"][axis].get<double>() + physics.velocity.at(axis) * physics.endTime;
    }
    return dictionaryOf({{"type", "overlap"}, {"shape", entriesOfJson(last)}});
}

void checkShape(Assessment& judged) {
    Run& run = judged.run;
    const CaseDefinition& physics = judged.job.definition;
    const double radius = physics.shape.at("radius");
    const double surface = 2 * std::numbers::pi * radius * (physics.planar ? 1 : 2 * radius);
    const double volume = surface * radius / (physics.planar ? 2 : 3);
    const double error = lastOf(run.series("shape_error"));
    run.quantities = {{"shape_error", error},
                      {"displacement_in_cells", error / surface * run.spec.resolution / physics.size},
                      // The published bounds cannot see an alpha over 1, so these are measured and not judged.
                      {"bounds_violation", run.boundsViolation},
                      {"departure", largestOf(run.series("shape_error")) / (2 * volume)}};
    const double published = publishedError(judged.references.figuresOf(run.spec.caseName), run.spec, true);
    if (checkAgainstPrint(judged, "shape_error", "the first shape", published)) {
        // A shape that never leaves is back without any error.
        judged.add("share of the shape that left its place", run.quantities.at("departure"), "over 0.5",
                   run.quantities.at("departure") > 0.5);
    }
}

const Benchmarks carriedShape({.name = "advection",
                               .rank = 23,
                               .suits = isCarried,
                               .isNamed = true,
                               .probe = probeOfShape,
                               .check = checkShape,
                               .describe = [](Study& study, const Job& /*job*/) {
                                   study.error = study.history = "shape_error";
                                   study.axis = "difference from the last exact shape";
                               }});

} // namespace

} // namespace vofcheck
