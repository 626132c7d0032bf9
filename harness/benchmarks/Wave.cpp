// A small standing wave in a closed tank.
#include "benchmarks/ViscousWave.hpp"
#include "judge/Motion.hpp"
#include "judge/Trial.hpp"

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

void checkPeriod(Trial& trial) {
    const Run& run = trial.run;
    const CaseDefinition& physics = trial.job.definition;
    const double theory = linearPeriod(physics);
    // The centre of mass swings only if the tank holds half a wavelength.
    if ((trial.job.recipe().isOrthogonal || run.spec.setting("gravity", Json()) == "interface") &&
        run.deltaT * static_cast<double>(run.steps) >= theory &&
        physics.shape.at("wavelength") == 2 * physics.size * physics.extent[0]) {
        const double period =
            periodOf(run.series("time"), run.series("centroid"), 0.5 * physics.size * physics.extent[0]);
        const double share = trial.tolerance("wave_period");
        trial.expect("the period of linear theory");
        trial.add("wave period", period, fmt::format("within {:g}% of linear theory's {:.4g} s", 100 * share, theory),
                  std::abs(period / theory - 1) <= share);
    }
}

/// From the surface itself, so that any mesh and any number of wavelengths will do.
void measureSwing(Trial& trial) {
    Run& run = trial.run;
    const CaseDefinition& physics = trial.job.definition;
    const Series& amplitudes = run.series("amplitude");
    run.quantities = {{"period_error", periodOf(run.series("time"), amplitudes, 0) / linearPeriod(physics) - 1},
                      {"first_trough", -leastOf(amplitudes) / physics.shape.at("amplitude").get<double>()}};
}

const Benchmarks wave({.name = "wave", .rank = 3, .suits = isWave, .check = checkPeriod});
const Benchmarks standingWave({.name = "standingWave",
                               .rank = 14,
                               .suits = isWave,
                               .isNamed = true,
                               .probe = probeOfWave,
                               .check = measureSwing});

} // namespace

} // namespace vofcheck
