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

/// A curvature that is too low would hide a surface tension that is too high, so the jump is also held to the solver's
/// own curvature.
void checkSurfaceTension(Assessment& judged, double jump) {
    const CaseDefinition& physics = judged.job.definition;
    const Series& curvature = judged.run.series("curvature");
    const double sigma = jump / (curvature.empty() ? physics.exactCurvature() : medianOf(curvature));
    const double share = judged.tolerance("surface_tension");
    Check& check = judged.add("pressure jump over curvature", sigma,
                              fmt::format("within {:g}% of sigma, {:.4g} N/m", 100 * share, physics.surfaceTension),
                              std::abs(sigma / physics.surfaceTension - 1) <= share);
    if (curvature.empty() && check.verdict == Verdict::fail) {
        check.verdict = Verdict::unjudged;
        check.note = "The solver does not show its curvature, so either that or its surface tension may be off.";
    }
}

/// The last error of such a run is one draw of a chaotic one, so it is held to the largest that its method has in
/// print.
void checkSlip(Assessment& judged) {
    Run& run = judged.run;
    const Series& slip = run.series("slip");
    run.quantities = {{"last_velocity_error", lastOf(slip)}, {"peak_velocity_error", largestOf(slip)}};
    const double published = publishedError(judged.references.figuresOf(run.spec.caseName), run.spec, false);
    if (checkAgainstPrint(judged, "last_velocity_error", "spurious currents no worse than published", published)) {
        // A solver that does nothing, or has no surface tension, would have no error. The currents shake the
        // pressure, so its jump is the median of all steps.
        const CaseDefinition& physics = judged.job.definition;
        const double jump = physics.surfaceTension * physics.exactCurvature();
        const double share = judged.tolerance("computed_jump");
        const double found = medianOf(run.series("jump"));
        judged.add("signed pressure jump", found, fmt::format("within {:g}% of Laplace's {:.4g} Pa", 100 * share, jump),
                   std::abs(found / jump - 1) <= share);
        checkSurfaceTension(judged, found);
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
