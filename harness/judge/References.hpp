#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

struct Ceilings {
    double velocity = missing; ///< At the last step.
    double pressureJump = missing;
    double peakVelocity = missing; ///< In any step.
    double peakPressureJump = missing;
};

/// The content of reference-data/, and the "figures" of the shipped cases.
struct References {
    static const References& shipped();

    /// For a mesh that the paper does not have, the case's largest ceilings.
    Ceilings ceilingsOf(const std::string& caseName, const std::string& mesh) const;

    /// The published run with the same settings; null if there is none. Either geometric advection stands for the
    /// paper's, and with `anyAdvection` MULES does too, since many solvers have no other.
    const PublishedRun* twinOf(RunSpec spec, bool anyAdvection) const;

    /// The published figures of a shipped case; empty for any other.
    Json figuresOf(const std::string& caseName) const { return benchmarks.value(caseName, Json::object()); }

    /// The investigated cause of a miss, if it is on record and the value lies in the recorded range.
    std::optional<std::string> causeOfDeviation(const RunSpec& spec, const Check& check) const;

    Paper published;
    Json tolerances;
    Json deviations;
    Json benchmarks; ///< Published figures, by case, in the order of their "rank".
};

} // namespace vofcheck
