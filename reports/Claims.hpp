// The paper's claims, each tested on a campaign's runs and on the paper's own tables.
#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

/// One claim in one set-up.
struct ClaimTest {
    std::string setUp;
    double ours = missing; ///< The claim's measure. NaN if a run failed.
    bool holds = false;
    double published = missing; ///< The same from the paper's tables. NaN if they do not give it.
    bool holdsInPaper = false;
    double iterationRatio = missing; ///< For a claim about CPU time: the same ratio of the linear iterations.
};

struct TestedClaim {
    std::string statement;        ///< With the paper's number.
    std::string criterion;        ///< What is measured, and when the claim holds.
    std::vector<ClaimTest> tests; ///< One for each set-up whose runs are all in the results.
};

/// Empty unless the results come from `reproduce`.
std::vector<TestedClaim> testClaims(const Results& results);

} // namespace vofcheck
