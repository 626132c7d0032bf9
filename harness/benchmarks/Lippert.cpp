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
    run.quantities = {{"last_velocity_error", slip.empty() ? missing : slip.back()},
                      {"peak_velocity_error", largestOf(slip)}};
    const double published = publishedError(trial.references.figuresOf(run.spec.caseName), run.spec, false);
    if (checkAgainstPrint(trial, "last_velocity_error", "spurious currents no worse than published", published)) {
        // A solver that does nothing, or has no surface tension, would have no error.
        const CaseDefinition& physics = trial.job.definition;
        const double jump = physics.surfaceTension * physics.exactCurvature();
        const double found = run.pressureRange;
        trial.add("range of the pressure", found, fmt::format("at least half of Laplace's {:.4g} Pa", jump),
                  found >= 0.5 * jump);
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
