// A small standing wave in a closed tank.
#include "benchmarks/ViscousWave.hpp"
#include "judge/Assessment.hpp"
#include "judge/Motion.hpp"

#include <cmath>
#include <numbers>

namespace vofcheck {

namespace {

bool isWave(const CaseDefinition& physics) {
    return physics.shape.at("type") == "wave";
}

/// By linear theory for two fluids under a lid.
double linearPeriod(const CaseDefinition& physics) {
    const double wavenumber = 2 * std::numbers::pi / physics.shape.at("wavelength").get<double>();
    const double depth = physics.shape.at("height");
    const double inertia = physics.water.density / std::tanh(wavenumber * depth) +
                           physics.air.density / std::tanh(wavenumber * (physics.size * physics.extent[2] - depth));
    const double restoring = wavenumber * ((physics.water.density - physics.air.density) * physics.gravity +
                                           physics.surfaceTension * wavenumber * wavenumber);
    return 2 * std::numbers::pi * std::sqrt(inertia / restoring);
}

void checkPeriod(Assessment& judged) {
    const Run& run = judged.run;
    const CaseDefinition& physics = judged.job.definition;
    const double theory = linearPeriod(physics);
    // The centre of mass swings only if the tank holds half a wavelength.
    if ((judged.job.recipe().isOrthogonal || run.spec[keys::gravity] == "interface") &&
        run.deltaT * static_cast<double>(run.steps) >= theory &&
        physics.shape.at("wavelength") == 2 * physics.size * physics.extent[0]) {
        const double period =
            periodOf(run.series("time"), run.series("centroid"), 0.5 * physics.size * physics.extent[0]);
        const double share = judged.tolerance("wave_period");
        judged.expect("the period of linear theory");
        judged.add("wave period", period, fmt::format("within {:g}% of linear theory's {:.4g} s", 100 * share, theory),
                   std::abs(period / theory - 1) <= share);
    }
}

/// From the surface itself, so that any mesh and any number of wavelengths will do.
void measureSwing(Assessment& judged) {
    Run& run = judged.run;
    const CaseDefinition& physics = judged.job.definition;
    const Series& amplitudes = run.series("amplitude");
    run.quantities = {{"period_error", periodOf(run.series("time"), amplitudes, 0) / linearPeriod(physics) - 1},
                      {"first_trough", -leastOf(amplitudes) / physics.shape.at("amplitude").get<double>()}};
}

/// Linear theory's cosine about `level`, over one and a half periods or the case's own time.
void drawSwing(Study& study, const CaseDefinition& physics, double level, double swing) {
    constexpr int points = 200;
    const double period = linearPeriod(physics);
    const double end = std::isnan(physics.endTime) ? 1.5 * period : physics.endTime;
    study.reference = "linear theory";
    for (int i = 0; i <= points; ++i) {
        const double time = study.referenceTimes.emplace_back(end * i / points);
        study.referenceValues.push_back(level + swing * std::cos(2 * std::numbers::pi * time / period));
    }
}

/// Under half a wavelength of amplitude a, water of depth h has its centre 2 a L / (π² h) off the middle of the tank.
void drawCentre(Study& study, const CaseDefinition& physics) {
    const double length = physics.size * physics.extent[0];
    const double steepness = physics.shape.at("amplitude").get<double>() / physics.shape.at("height").get<double>();
    study.history = "centroid";
    study.axis = "centre of the water in x (m)";
    drawSwing(study, physics, 0.5 * length, -2 * steepness * length / std::pow(std::numbers::pi, 2));
}

void drawAmplitude(Study& study, const CaseDefinition& physics) {
    study.history = "amplitude";
    study.axis = "amplitude (m)";
    drawSwing(study, physics, 0, physics.shape.at("amplitude"));
}

const Benchmarks wave({.name = "wave", .rank = 3, .suits = isWave, .check = checkPeriod, .drawExact = drawCentre});
const Benchmarks standingWave({.name = "standingWave",
                               .rank = 14,
                               .suits = isWave,
                               .isNamed = true,
                               .probe = probeOfWave,
                               .check = measureSwing,
                               .drawExact = drawAmplitude});

} // namespace

} // namespace vofcheck
