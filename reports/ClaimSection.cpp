#include "reports/Claims.hpp"
#include "reports/Sections.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace vofcheck {

namespace {

Cell findingCell(const ClaimTest& test) {
    return test.holds              ? Cell("holds", Verdict::pass)
           : std::isnan(test.ours) ? Cell("not measured", Verdict::unjudged)
                                   : Cell("does not hold", Verdict::fail);
}

bool missesInTime(const ClaimTest& test) {
    return !test.holds && !std::isnan(test.ours) && !std::isnan(test.iterationRatio);
}

} // namespace

Section claimSection(const Results& results) {
    Section section{"The paper's claims"};
    const std::vector<TestedClaim> claims = testClaims(results);
    Table summary{"claims",
                  "Each claim as the paper words it. None sets the exit status",
                  {"Holds here", "In the paper's tables", "Claim"}};
    Table details{"claim_details",
                  "Each claim in each set-up",
                  {"Claim", "Measure", "Set-up", "Here", "Finding", "In the paper's tables", "Ratio of iterations"}};
    details.onTerminal = false;
    bool hasMissInTime = false;
    for (const auto& [statement, criterion, tests] : claims) {
        const auto share = [&all = tests](bool ClaimTest::*holds) {
            return fmt::format("{} of {}", std::ranges::count(all, true, holds), all.size());
        };
        if (tests.empty()) {
            summary.rows.push_back({{"not run", "muted"}, "-", statement});
            continue;
        }
        const bool holds = std::ranges::all_of(tests, &ClaimTest::holds);
        summary.rows.push_back({{share(&ClaimTest::holds), holds ? Verdict::pass : Verdict::fail},
                                std::isnan(tests[0].published) ? "-" : share(&ClaimTest::holdsInPaper),
                                statement});
        for (const ClaimTest& test : tests) {
            const bool isFirst = &test == tests.data();
            const bool missesInPaper = !test.holdsInPaper && !std::isnan(test.published);
            details.rows.push_back({isFirst ? statement : "",
                                    isFirst ? criterion : "",
                                    test.setUp,
                                    brief(test.ours),
                                    findingCell(test),
                                    {brief(test.published) + (missesInPaper ? ", does not hold" : ""), "muted"},
                                    ratio(test.iterationRatio)});
            hasMissInTime = hasMissInTime || missesInTime(test);
        }
    }
    section.add(summary);
    if (hasMissInTime && results.runs.front().spec.solver == builtinSolver) {
        section.say("A claim about CPU time can hold for OpenFOAM's solver and not for ours. OpenFOAM assembles the "
                    "equation and sets up the linear solver for every solve, even one with no iterations. Ours does "
                    "neither again until the pressure has changed, so its time follows the linear iterations and not "
                    "the solves.");
    }
    section.add(details);
    return section;
}

} // namespace vofcheck
