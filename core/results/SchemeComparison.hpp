#pragma once

#include "core/log/LogSummary.hpp"
#include "core/support/Text.hpp"

namespace vofcheck {

/// A scheme against the baseline scheme, in one case or in all.
struct SchemeStanding {
    double ratio(const std::string& cost) const { return ratios.contains(cost) ? ratios.at(cost) : missing; }
    bool wins() const { return outcome == Standing::winsCheaper || outcome == Standing::winsBalanced; }
    bool loses() const { return outcome == Standing::losesDearer || outcome == Standing::losesUnbalanced; }

    std::string scheme;
    bool balanced = false;
    std::map<std::string, double> ratios; ///< To the baseline, by cost.
    double noise = 0;                     ///< The fraction by which the deciding ratio may be chance.
    Standing outcome = Standing::ties;
};

/// Times are medians, and a spread is the range of the repeats over their median.
struct SchemeInCase : SchemeStanding {
    std::string caseLabel;
    Status status = Status::failed;
    double error = missing;
    long pressureSolves = 0;
    long linearIterations = 0;
    double cpuSeconds = missing;
    double cpuSpread = missing;
    double pressureLoopSeconds = missing;
    double pressureLoopSpread = missing;
    long repeats = 0;
    double convergenceRate = missing;
};

struct SchemeComparison {
    // What was asked.
    std::string baseline;
    Words schemes;
    std::string cost;  ///< The one that decides.
    double margin = 0; ///< Costs this close are equal.
    bool failIfWorse = false;
    double referenceTolerance = 0; ///< Marks the tightly converged runs, which are left out.

    std::vector<SchemeInCase> rows{};
    std::vector<SchemeStanding> overall{};
    std::string failure{};
};

} // namespace vofcheck
