// A collapsing column, and any other fluid that moves with no known answer.

#include "cases/Benchmark.hpp"
#include "core/support/Errors.hpp"
#include "judge/Convergence.hpp"

#include <cmath>

namespace vofcheck {

namespace {

/// Martin and Moyce's points as times and fronts of this case. They count in the column's width a, and in sqrt(a / 2g).
void describeFront(Study& study, const Job& job) {
    const CaseDefinition& physics = job.definition;
    study.error = "rms_lead";
    study.history = "front";
    study.axis = "front (m)";
    study.historyScale = 1 / physics.size;
    study.isPerCell = true;
    study.reference = "Martin and Moyce";
    for (const Json& point : References::shipped().figuresOf(job.spec.caseName).value("points", Json::array())) {
        const double width = physics.shape.at("corner").at(0);
        study.referenceTimes.push_back(point.at(0).get<double>() * std::sqrt(width / (2 * physics.gravity)));
        study.referenceValues.push_back(point.at(1).get<double>() * width);
    }
}

/// The experiment is no exact answer, so the front's lead over it is measured and not judged.
void measureFront(Assessment& judged) {
    Run& run = judged.run;
    Study study;
    describeFront(study, judged.job);
    const Series& wetted = run.series("front");
    double squares = 0;
    for (std::size_t i = 0; i < study.referenceTimes.size(); ++i) {
        const auto step = static_cast<std::size_t>(study.referenceTimes[i] / run.deltaT);
        const double front = step < wetted.size() ? wetted[step] * study.historyScale * run.spec.resolution : missing;
        squares += std::pow(front / study.referenceValues[i] - 1, 2);
    }
    if (squares > 0) {
        run.quantities["rms_lead"] = std::sqrt(squares / static_cast<double>(study.referenceTimes.size()));
    }
}

const Benchmarks collapse({.name = "collapse",
                           .rank = 100,
                           .suits = [](const CaseDefinition& /*physics*/) { return true; },
                           .check = measureFront,
                           .describe = describeFront});

} // namespace

} // namespace vofcheck
