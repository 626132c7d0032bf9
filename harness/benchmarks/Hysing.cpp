// Hysing's rising bubble.

#include "cases/Benchmark.hpp"
#include "core/support/Errors.hpp"
#include "judge/Convergence.hpp"
#include "judge/Motion.hpp"

#include <cmath>

namespace vofcheck {

namespace {

bool isPlanarBubble(const CaseDefinition& physics) {
    return physics.shape.at("type") == "bubble" && physics.planar;
}

void checkBubble(Assessment& judged) {
    Run& run = judged.run;
    run.quantities = {{"centre_of_mass", lastOf(run.series("height"))},
                      {"peak_rise_velocity", largestOf(run.series("rise_velocity"))},
                      {"least_circularity", leastOf(run.series("circularity"))}};
    const Json figures = judged.references.figuresOf(run.spec.caseName);
    if (figures.empty() || !isWholeBenchmark(judged)) {
        return;
    }
    double largest = 0;
    for (const auto& [name, share] : figures.at("within").items()) {
        const double published = figures.at("values").at(name);
        const double error = std::abs(run.quantities.at(name) / published - 1);
        largest = error <= largest ? largest : error;
        if (figures.at("from_resolution") <= run.spec.resolution) {
            judged.expect("the published bubble");
            Check& check =
                judged.add(name, run.quantities.at(name),
                           fmt::format("within {:g}% of the published {:g}", 100 * share.get<double>(), published),
                           error <= share.get<double>());
            check.note = fmt::format("It is {:.2f}% off", 100 * error);
        }
    }
    run.quantities["largest_error"] = largest;
}

void describeBubble(Study& study, const Job& job) {
    study.error = "largest_error";
    study.history = "rise_velocity";
    study.axis = "mean rise velocity (m/s)";
    study.reference = "Hysing et al.";
    for (const Json& point : References::shipped().figuresOf(job.spec.caseName).value("points", Json::array())) {
        study.referenceTimes.push_back(point.at(0));
        study.referenceValues.push_back(point.at(1));
    }
}

const Benchmarks hysing({.name = "hysing",
                         .rank = 11,
                         .suits = isPlanarBubble,
                         .isNamed = true,
                         .probe =
                             [](const CaseDefinition& /*physics*/) {
                                 return dictionaryOf({{"type", "bubble"}});
                             },
                         .check = checkBubble,
                         .describe = describeBubble});

} // namespace

} // namespace vofcheck
