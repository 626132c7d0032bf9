// A droplet that oscillates in its lowest mode.

#include "cases/Benchmark.hpp"
#include "core/support/Errors.hpp"
#include "judge/Convergence.hpp"
#include "judge/Motion.hpp"

#include <cmath>
#include <numbers>

namespace vofcheck {

namespace {

struct Oscillation {
    double frequency; ///< In radians a second.
    double damping;   ///< The amplitude's rate of decay.
};

Oscillation byLamb(const CaseDefinition& physics) {
    const Series radii = physics.shape.at("radii");
    const double cube = radii[0] * radii[1] * radii[2];
    return {std::sqrt(24 * physics.surfaceTension / ((3 * physics.water.density + 2 * physics.air.density) * cube)),
            5 * physics.water.viscosity / std::pow(cube, 2.0 / 3)};
}

/// From the swings between the extremes, which do not depend on the shape that the droplet settles to. After three
/// periods the spurious currents are as large as what is left of the oscillation.
Oscillation oscillationOf(const Series& times, const Series& values, double period) {
    constexpr std::size_t mostSwings = 6;
    std::vector<std::size_t> extremes{0};
    for (double sense = -1;
         !values.empty() && extremes.size() <= mostSwings && times[extremes.back()] + 0.9 * period < times.back();
         sense = -sense) {
        std::size_t best = extremes.back();
        std::size_t i = best;
        for (; times[i] < times[extremes.back()] + 0.9 * period; ++i) {
            best = sense * values[i] > sense * values[best] ? i : best;
        }
        if (best == extremes.back() || best + 1 == i) {
            break;
        }
        extremes.push_back(best);
    }
    const std::size_t last = extremes.size() - 1;
    if (last < 2) {
        return {missing, missing};
    }
    const auto swing = [&](std::size_t to) { return std::abs(values[extremes[to]] - values[extremes[to - 1]]); };
    return {std::numbers::pi * static_cast<double>(last) / times[extremes[last]],
            std::log(swing(1) / swing(last)) / times[extremes[last - 1]]};
}

/// The error depends on where the surface lies in its cells, so only a published one on the same mesh can judge it.
void checkOscillation(Assessment& judged) {
    Run& run = judged.run;
    const Oscillation exact = byLamb(judged.job.definition);
    const Oscillation found =
        oscillationOf(run.series("time"), run.series("elongation"), 2 * std::numbers::pi / exact.frequency);
    const double error = std::abs(found.frequency / exact.frequency - 1);
    run.quantities = {{"frequency", found.frequency}, {"damping", found.damping}, {"frequency_error", error}};
    checkAgainstPrint(judged, "frequency_error", "Lamb's frequency",
                      publishedError(judged.references.figuresOf(run.spec.caseName), run.spec, true));
}

void describeOscillation(Study& study, const Job& job) {
    constexpr int points = 400;
    const Oscillation exact = byLamb(job.definition);
    const Series radii = job.definition.shape.at("radii");
    const double across = 0.5 * (radii[1] * radii[1] + radii[2] * radii[2]);
    const double first = (radii[0] * radii[0] - across) / (radii[0] * radii[0] + across);
    study.error = "frequency_error";
    study.values = {{"frequency", exact.frequency}, {"damping", exact.damping}};
    study.history = study.axis = "elongation";
    study.reference = "Lamb";
    for (int i = 0; i <= points; ++i) {
        const double time = study.referenceTimes.emplace_back(job.definition.endTime * i / points);
        study.referenceValues.push_back(first * std::exp(-exact.damping * time) * std::cos(exact.frequency * time));
    }
}

const Benchmarks lamb(
    {.name = "lamb",
     .rank = 13,
     .suits = [](const CaseDefinition& physics) { return physics.shape.at("type") == "ellipsoid" && !physics.planar; },
     .isNamed = true,
     .probe =
         [](const CaseDefinition& physics) {
             return dictionaryOf(
                 {{"type", "drop"}, {"centre", physics.shape.at("centre").get<std::array<double, 3>>()}});
         },
     .check = checkOscillation,
     .describe = describeOscillation});

} // namespace

} // namespace vofcheck
