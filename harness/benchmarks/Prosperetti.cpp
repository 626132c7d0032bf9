// Prosperetti's viscous waves.

#include "benchmarks/ViscousWave.hpp"
#include "cases/Benchmark.hpp"
#include "core/support/Errors.hpp"
#include "judge/Convergence.hpp"

#include <cmath>

namespace vofcheck {

namespace {

bool isViscousWave(const CaseDefinition& physics) {
    return physics.shape.at("type") == "wave" && physics.water.viscosity > 0 && physics.air.viscosity > 0;
}

void checkAmplitude(Assessment& judged) {
    Run& run = judged.run;
    const ViscousWave exact(judged.job.definition);
    const Series& amplitudes = run.series("amplitude");
    const double first = judged.job.definition.shape.at("amplitude");
    double squares = 0;
    double samples = 0;
    for (std::size_t i = 0; i < amplitudes.size(); i += 1 + amplitudes.size() / 400) {
        if (!std::isnan(amplitudes[i])) {
            squares += std::pow(amplitudes[i] / first - exact.amplitudeAt(run.series("time").at(i)), 2);
            ++samples;
        }
    }
    run.quantities["rms_error"] = samples >= 5 ? std::sqrt(squares / samples) : missing;

    // Where this wave has no published error for the method, the capillary wave's largest stands for it.
    const double own = publishedError(judged.references.figuresOf(run.spec.caseName), run.spec, true);
    const double published =
        std::isnan(own) ? publishedError(judged.references.figuresOf("capillaryWave"), run.spec, false) : own;
    checkAgainstPrint(judged, "rms_error", "the exact amplitude", published);
}

void describeWave(Study& study, const Job& job) {
    constexpr int points = 200;
    const ViscousWave exact(job.definition);
    study.error = "rms_error";
    study.history = "amplitude";
    study.axis = "amplitude over the first";
    study.historyScale = 1 / job.definition.shape.at("amplitude").get<double>();
    study.reference = "exact (Prosperetti)";
    for (int i = 0; i <= points; ++i) {
        study.referenceValues.push_back(
            exact.amplitudeAt(study.referenceTimes.emplace_back(job.definition.endTime * i / points)));
    }
}

const Benchmarks prosperetti({.name = "prosperetti",
                              .rank = 10,
                              .suits = isViscousWave,
                              .isNamed = true,
                              .probe = probeOfWave,
                              .check = checkAmplitude,
                              .describe = describeWave});

} // namespace

} // namespace vofcheck
