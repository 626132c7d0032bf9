// Half of a 2-D droplet on the floor, which settles into a circular segment with the contact angle.

#include "cases/Benchmark.hpp"
#include "core/support/Errors.hpp"
#include "judge/Convergence.hpp"
#include "judge/Motion.hpp"

#include <cmath>
#include <numbers>

namespace vofcheck {

namespace {

double areaOfSegment(double angle) {
    return angle - std::sin(angle) * std::cos(angle);
}

/// Of the centroid of a circular segment, over the root of its area. It grows with the angle.
double heightOfSegment(double angle) {
    const double area = areaOfSegment(angle);
    return (2 * std::pow(std::sin(angle), 3) / (3 * area) - std::cos(angle)) / std::sqrt(area);
}

double angleOfSegment(double height) {
    double low = 1e-3;
    double high = std::numbers::pi;
    while (high - low > 1e-9) {
        const double middle = 0.5 * (low + high);
        (heightOfSegment(middle) < height ? low : high) = middle;
    }
    return std::isnan(height) ? missing : low;
}

bool isSessile(const CaseDefinition& physics) {
    return physics.planar && physics.contactAngle && physics.gravity == 0 && physics.shape.at("type") == "sphere" &&
           physics.shape.at("centre")[0] == 0 && physics.shape.at("centre")[2] == 0;
}

/// Of the whole droplet, which starts as a half disc.
double rootOfArea(const CaseDefinition& physics) {
    return physics.shape.at("radius").get<double>() * std::sqrt(0.5 * std::numbers::pi);
}

void checkSegment(Assessment& judged) {
    constexpr double degree = std::numbers::pi / 180;
    Run& run = judged.run;
    const CaseDefinition& physics = judged.job.definition;
    const double wanted = physics.contactAngle.value_or(missing);
    const double angle = angleOfSegment(lastOf(run.series("height")) / rootOfArea(physics));
    run.quantities = {{"angle", angle / degree},
                      {"angle_error", angle / degree - wanted},
                      {"radius_error", std::abs(std::sqrt(areaOfSegment(wanted * degree) / areaOfSegment(angle)) - 1)}};
    if (judged.job.isShippedCase && isWholeBenchmark(judged)) {
        const double degrees = judged.tolerance("contact_angle_degrees");
        judged.expect("the shape of its contact angle");
        judged.add("angle", angle / degree, fmt::format("within {:g}° of {:g}°", degrees, wanted),
                   std::abs(angle / degree - wanted) <= degrees);
    }
}

void describeSegment(Study& study, const Job& job) {
    const CaseDefinition& physics = job.definition;
    const double angle = physics.contactAngle.value_or(missing);
    const double height = heightOfSegment(angle * std::numbers::pi / 180) * rootOfArea(physics);
    study.error = "radius_error";
    study.values = {{"angle", angle}};
    study.history = "height";
    study.axis = "height of the centroid (m)";
    study.reference = "exact, at rest";
    study.referenceTimes = {physics.endTime};
    study.referenceValues = {height};
}

const Benchmarks sessile({.name = "sessile",
                          .rank = 24,
                          .suits = isSessile,
                          .isNamed = true,
                          .probe =
                              [](const CaseDefinition& /*physics*/) {
                                  return dictionaryOf({{"type", "sessile"}});
                              },
                          .looksAtEnd = true,
                          .check = checkSegment,
                          .describe = describeSegment});

} // namespace

} // namespace vofcheck
