#include "studies/audit/Correctors.hpp"

#include "core/support/Errors.hpp"
#include "judge/Balance.hpp"
#include "judge/References.hpp"
#include "studies/audit/Budget.hpp"

#include <cmath>

namespace vofcheck {

namespace {

const Words auditCases{"droplet", "column"};
constexpr int mostSolves = 64;

bool isUncorrected(const Run& run) {
    return run.spec[keys::numerics] == Numerics::uncorrected;
}

const Run* findRun(const AuditRuns& runs, const std::string& caseName, const std::string& scheme,
                   bool uncorrected = false) {
    const auto found = std::ranges::find_if(runs.results.runs, [&](const Run& run) {
        return run.spec.caseName == caseName && run.spec.scheme == scheme && isUncorrected(run) == uncorrected;
    });
    return found == runs.results.runs.end() ? nullptr : &*found;
}

bool converges(const Run* run) {
    return run != nullptr && run->isCompleted() && run->unconvergedLoops == 0;
}

/// The paper's ceiling for hexahedra, scaled to the case; or ten times the noise of a converged run, where the mesh or
/// the tolerance gives more of it. What the linear solver leaves of one solve is no fault of the correction, so the
/// limit lies over that too. NaN if no converged run is balanced itself.
double limitOf(const AuditRuns& runs, const std::string& caseName) {
    const Run* converged = findRun(runs, caseName, "residual");
    converged = converges(converged) ? converged : findRun(runs, caseName, "krylov");
    if (!converges(converged)) {
        return missing;
    }
    const double ceiling =
        converged->velocityCeiling * std::max(runs.settings.tolerance.value_or(0) / loosestTolerance, 1.0);
    const double paper = References::shipped().ceilingsOf(caseName, "perturbMesh").velocity * converged->velocityScale;
    const Run* alone = findRun(runs, caseName, fixedScheme(1), true);
    const double bySolver = alone != nullptr && alone->isCompleted() ? 3 * alone->velocityError : 0;
    return converged->peakVelocityError <= std::max(ceiling, bySolver)
               ? std::max(std::min(std::max(paper, 10 * converged->peakVelocityError), ceiling), bySolver)
               : missing;
}

bool isBalanced(const AuditRuns& runs, const Run* run) {
    return run != nullptr && run->isCompleted() && run->velocityError <= limitOf(runs, run->spec.caseName);
}

bool holdsInBoth(AuditRuns& runs, const std::string& scheme, const std::function<bool(const Run*)>& holds) {
    runs.perform({runs.entry(auditCases[0], scheme), runs.entry(auditCases[1], scheme)});
    return std::ranges::all_of(auditCases,
                               [&](const std::string& caseName) { return holds(findRun(runs, caseName, scheme)); });
}

/// The converged run's first loop shows about how many solves a step needs; the loops of a step share them.
int firstGuess(const AuditRuns& runs) {
    std::size_t solves = 0;
    for (const std::string& caseName : auditCases) {
        solves = std::max(solves, findRun(runs, caseName, "residual")->firstLoop.size());
    }
    return std::clamp(static_cast<int>(solves) / (runs.settings.outerCorrectors * runs.settings.innerCorrectors), 2,
                      mostSolves);
}

void writeProof(const AuditRuns& runs, int solves) {
    Matrix matrix;
    for (const std::string& caseName : auditCases) {
        matrix.add(runs.entry(caseName, fixedScheme(solves)), {.velocityBelow = limitOf(runs, caseName)});
        const Run* fewer = findRun(runs, caseName, fixedScheme(solves - 1));
        if (fewer != nullptr && fewer->isCompleted() && !isBalanced(runs, fewer)) {
            matrix.add(runs.entry(caseName, fewer->spec.scheme), {.velocityAbove = limitOf(runs, caseName)});
        }
    }
    writeJson(runs.folder() / "advice.json",
              {{"name", "advice"},
               {"description", "The advised setting balances, and one correction fewer does not"},
               {"matrix", matrix.entries()}});
}

} // namespace

std::optional<int> smallestSufficient(int guess, int most, const std::function<bool(int)>& suffices) {
    int tooFew = 0;
    int enough = guess;
    for (int stride = 1; !suffices(enough); stride *= 2) {
        if (enough == most) {
            return std::nullopt;
        }
        tooFew = enough;
        enough = std::min(enough + stride, most);
    }
    while (enough - tooFew > 1) {
        const int middle = (tooFew + enough + 1) / 2;
        (suffices(middle) ? enough : tooFew) = middle;
    }
    return enough;
}

std::vector<RunKeys> firstRuns(const AuditRuns& runs) {
    std::vector<RunKeys> entries;
    for (const std::string& caseName : auditCases) {
        for (const std::string& scheme : {fixedScheme(1), std::string("residual"),
                                          fixedScheme(runs.settings.nonOrthogonalCorrectors.value_or(0) + 1)}) {
            entries.push_back(runs.entry(caseName, scheme));
        }
        entries.emplace_back(runs.entry(caseName, fixedScheme(1))).set(keys::numerics, Numerics::uncorrected);
    }
    return entries;
}

std::string findCorrectors(AuditRuns& runs, AuditFindings& findings) {
    fs::remove(runs.folder() / "advice.json");
    const std::string numerics = unbalancingNumerics(runs.settings, false);
    const std::string cause = numerics.empty() ? "" : ", because of " + numerics;
    if (!holdsInBoth(runs, "residual", converges)) {
        const Run& slow =
            *findRun(runs, auditCases[converges(findRun(runs, auditCases[0], "residual")) ? 1 : 0], "residual");
        const std::string trouble =
            slow.isCompleted()
                ? fmt::format(
                      "converges slowly on this mesh: each solve leaves {:.2f} of the residual, and 100 are too few",
                      slow.convergenceRate)
                : fmt::format("{} on this mesh ({})",
                              slow.status == Status::failed ? "cannot be measured" : "does not converge", slow.cause);
        if (holdsInBoth(runs, "krylov", converges)) {
            findings.advice.push_back(
                fmt::format("The plain correction {}. No nNonOrthogonalCorrectors is advised. The scheme krylov "
                            "converges, and so would a better mesh at the site.",
                            trouble));
            return "krylov";
        }
        findings.advice.push_back(
            fmt::format("The correction {}, and krylov does no better. No nNonOrthogonalCorrectors is advised{}.",
                        trouble, numerics.empty() ? "" : ". The case has " + numerics));
        return "residual";
    }
    for (const std::string& caseName : auditCases) {
        if (std::isnan(limitOf(runs, caseName))) {
            findings.advice.push_back(fmt::format(
                "No nNonOrthogonalCorrectors balances the {}: {:.2g} m/s remain once the correction has converged{}.",
                caseName, findRun(runs, caseName, "residual")->velocityError, cause));
            return "residual";
        }
    }
    const auto balances = [&](int solves) {
        return holdsInBoth(runs, fixedScheme(solves), [&](const Run* run) { return isBalanced(runs, run); });
    };
    if (const std::optional<int> solves =
            balances(1) ? 1 : smallestSufficient(firstGuess(runs), mostSolves, balances)) {
        findings.recommendedCorrectors = *solves - 1;
        writeProof(runs, *solves);
    } else {
        findings.advice.push_back(fmt::format(
            "The correction converges slowly on this mesh: {} solves do not balance it, though residual control does.",
            mostSolves));
    }
    return "residual";
}

void listRuns(const AuditRuns& runs, AuditFindings& findings) {
    for (const Run& run : runs.results.runs) {
        if (isOneOf(run.spec.caseName, auditCases) && !isUncorrected(run)) {
            findings.runs.push_back({run.spec.caseName, run.spec.scheme, run.status, run.velocityError,
                                     limitOf(runs, run.spec.caseName), isBalanced(runs, &run)});
        }
    }
}

} // namespace vofcheck
