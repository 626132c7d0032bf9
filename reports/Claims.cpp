#include "reports/Sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

struct Finding {
    std::string evidence;
    bool holds;
};

/// A statement about `residual` runs, each set beside its twin under `otherScheme`.
struct Claim {
    std::string statement;
    std::string otherScheme;
    bool (*concerns)(const Run& run, const Paper& paper);
    Finding (*test)(const Run& residual, const Run& other);
};

bool isUnderCeilings(const Run& run) {
    return run.isCompleted() && run.unconvergedLoops == 0 && run.velocityError <= run.velocityCeiling &&
           run.pressureJumpError <= run.pressureJumpCeiling;
}

bool isStandard(const Run& run) {
    return run.spec.gradient == "gauss" && run.spec.advection != "MULES";
}
bool isSkewed(const Run& run, const Paper& /*paper*/) {
    return isStandard(run) && !(run.nonorthLocal < 0.01);
}
bool isOrthogonal(const Run& run, const Paper& /*paper*/) {
    return isStandard(run) && run.nonorthGlobal < 0.01;
}
bool isPerturbed(const Run& run, const Paper& paper) {
    return isSkewed(run, paper) && paper.nameOfMesh(run.spec.mesh) != paper.standsFor;
}
bool usesLeastSquares(const Run& run, const Paper& /*paper*/) {
    return run.spec.gradient == "leastSquares";
}
bool usesMules(const Run& run, const Paper& /*paper*/) {
    return run.spec.advection == "MULES";
}

Finding gainsOrders(const Run& residual, const Run& other) {
    const double orders = std::log10(other.velocityError / residual.velocityError);
    return {fmt::format("{:.1f} orders", orders), orders >= 2 && isUnderCeilings(residual)};
}

Finding needsFewSolves(const Run& residual, const Run& /*other*/) {
    const double solves = static_cast<double>(residual.pressureSolves) / static_cast<double>(residual.steps);
    return {fmt::format("{:.2f} solves a step", solves), solves >= 4 && solves <= 6.5};
}

Finding equalAndDearer(const Run& residual, const Run& other) {
    const bool equal = isUnderCeilings(residual) && isUnderCeilings(other);
    return {fmt::format(
                "{} under the ceilings; {:.1f} times the solves, {:.2f} times the iterations ({} times the CPU time)",
                equal ? "both" : "not both",
                static_cast<double>(other.pressureSolves) / static_cast<double>(residual.pressureSolves),
                static_cast<double>(other.linearIterations) / static_cast<double>(residual.linearIterations),
                ratio(other.cpuSeconds / residual.cpuSeconds)),
            equal && other.pressureSolves > residual.pressureSolves};
}

Finding hasNoOverhead(const Run& residual, const Run& other) {
    // A solve that finds the equation converged takes no iteration, but costs about one.
    const auto work = [](const Run& run) { return static_cast<double>(run.pressureSolves + run.linearIterations); };
    return {fmt::format("{} against {} solves, {} against {} iterations ({} times the CPU time)",
                        residual.pressureSolves, other.pressureSolves, residual.linearIterations,
                        other.linearIterations, ratio(residual.cpuSeconds / other.cpuSeconds)),
            work(residual) <= 1.15 * work(other)};
}

Finding balances(const Run& residual, const Run& /*other*/) {
    return {scientific(residual.velocityError) + " m/s", isUnderCeilings(residual)};
}

} // namespace

Section claimSection(const Results& results) {
    Section section{"The paper's claims"};
    if (!results.paper) {
        return section;
    }
    const RunNames names(results.runs);
    const Claim claims[] = {
        {"Residual control gains orders of magnitude (at least 2) over one solve", "fixed:1", isSkewed, gainsOrders},
        {"It needs about 5 solves a step (4 to 6.5)", "residual", isPerturbed, needsFewSolves},
        {"Ten solves are as accurate, and more work", "fixed:10", isSkewed, equalAndDearer},
        {"It has no overhead on orthogonal meshes (under 15% in solves plus iterations)", "fixed:1", isOrthogonal,
         hasNoOverhead},
        {"The same holds with the least-squares gradient", "fixed:10", usesLeastSquares, equalAndDearer},
        {"It balances with MULES too", "residual", usesMules, balances}};
    Table table{"claims",
                "Each claim, tested on our numbers. CPU times are shown and not tested. None sets the exit status",
                {"Claim", "Case", "Evidence", "Finding"}};
    for (const Claim& claim : claims) {
        const std::size_t earlier = table.rows.size();
        for (const Run& run : results.runs) {
            RunSpec twin = run.spec;
            twin.scheme = claim.otherScheme;
            const Run* other = run.spec.scheme == "residual" && claim.concerns(run, *results.paper)
                                   ? results.find(twin.id())
                                   : nullptr;
            if (other == nullptr) {
                continue;
            }
            const Finding finding =
                run.isCompleted() && other->isCompleted() ? claim.test(run, *other) : Finding{"a run failed", false};
            table.rows.push_back({table.rows.size() == earlier ? claim.statement : "", names.of(run.spec, {"scheme"}),
                                  finding.evidence,
                                  finding.holds ? Cell("holds", Verdict::pass) : Cell("does not hold", Verdict::fail)});
        }
        if (table.rows.size() == earlier) {
            table.rows.push_back({claim.statement, "-", "-", {"not run", "muted"}});
        }
    }
    section.add(table);
    return section;
}

} // namespace vofcheck
