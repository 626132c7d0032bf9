// The error of the curvature itself, on ellipsoids that stand still at random places.

#include "cases/Benchmark.hpp"
#include "cases/Forces.hpp"
#include "core/support/Errors.hpp"
#include "judge/Convergence.hpp"
#include "judge/Motion.hpp"

#include <cmath>

namespace vofcheck {

namespace {

bool isStillScatter(const CaseDefinition& physics) {
    return physics.shape.at("type") == "scattered" && physics.prescribesFlow() && physics.surfaceTension > 0 &&
           physics.velocity == std::array{0.0, 0.0, 0.0} && physics.flow.at("type") == "rigid" &&
           !physics.flow.contains("spin");
}

void checkErrorOfCurvature(Assessment& judged) {
    Run& run = judged.run;
    // The curvature is not among the fields that a solver writes. One that keeps it to itself stays unjudged.
    if (run.series("rms_error").empty() && judged.job.hasOwnCurvature()) {
        return;
    }
    const auto first = [&](const char* name) { return run.series(name).empty() ? missing : run.series(name).front(); };
    run.quantities = {{"rms_error", first("rms_error")},
                      {"largest_error", first("largest_error")},
                      {"mean_error", first("mean_error")}};
    judged.expect("the exact curvature");
    const double share = judged.tolerance("computed_jump");
    if (judged.job.hasOwnCurvature()) {
        // A curvature from the gradient of alpha is far off in single cells, but its mean gives the pressure jump.
        judged.add("mean_error", first("mean_error"), fmt::format("within {:g}% of zero", 100 * share),
                   std::abs(first("mean_error")) <= share);
    } else {
        // A model of first order errs by about a cell over the radius. One with a wrong factor errs by more, though its
        // error may fall.
        const double cells = leastOf(judged.job.definition.shape.at("radii")) * run.spec.resolution;
        judged.addAtMost("rms_error", first("rms_error"), std::min(1 / cells, share));
    }
}

const Benchmarks
    curvatureOfScatter({.name = "curvature",
                        .rank = 25,
                        .suits = isStillScatter,
                        .isNamed = true,
                        .probe =
                            [](const CaseDefinition& physics) {
                                return dictionaryOf({{"type", "curvature"}, {"shape", entriesOfJson(physics.shape)}});
                            },
                        .check = checkErrorOfCurvature,
                        .describe = [](Study& study, const Job& /*job*/) { study.error = "rms_error"; }});

} // namespace

} // namespace vofcheck
