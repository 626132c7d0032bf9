// Lippert's static and translating droplets, with the solver's own curvature.

#include "cases/Benchmark.hpp"
#include "core/support/Errors.hpp"
#include "judge/Convergence.hpp"
#include "judge/Motion.hpp"

#include <cmath>

namespace vofcheck {

namespace {

bool isFreeDroplet(const CaseDefinition& physics) {
    return physics.shape.at("type") == "sphere" && physics.gravity == 0;
}

FoamDictionary probeOfDrift(const CaseDefinition& physics) {
    return dictionaryOf({{"type", "drift"}, {"velocity", physics.velocity}});
}

/// The last error of such a run is one draw of a chaotic one, so it is held to the largest that its method has in
/// print.
void checkSlip(Trial& trial) {
    Run& run = trial.run;
    const Series& slip = run.series("slip");
    run.quantities = {{"last_velocity_error", lastOf(slip)}, {"peak_velocity_error", largestOf(slip)}};
    const double published = publishedError(trial.references.figuresOf(run.spec.caseName), run.spec, false);
    if (checkAgainstPrint(trial, "last_velocity_error", "spurious currents no worse than published", published)) {
        // A solver that does nothing, or has no surface tension, would have no error. The currents shake the
        // pressure, so its jump is the median of all steps.
        const CaseDefinition& physics = trial.job.definition;
        const double jump = physics.surfaceTension * physics.exactCurvature();
        const double share = trial.tolerance("computed_jump");
        const double found = medianOf(run.series("jump"));
        trial.add("signed pressure jump", found, fmt::format("within {:g}% of Laplace's {:.4g} Pa", 100 * share, jump),
                  std::abs(found / jump - 1) <= share);
    }
}

void describeSlip(Study& study, const Job& /*job*/) {
    study.error = "last_velocity_error";
    study.history = "slip";
    study.axis = "largest velocity error (m/s)";
}

const Benchmarks lippert({.name = "lippert",
                          .rank = 12,
                          .suits = isFreeDroplet,
                          .isNamed = true,
                          .probe = probeOfDrift,
                          .check = checkSlip,
                          .describe = describeSlip});

} // namespace

} // namespace vofcheck
