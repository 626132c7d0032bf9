#include "audit/Correctors.hpp"

#include "core/support/Errors.hpp"
#include "judge/Balance.hpp"
#include "judge/References.hpp"

#include <cmath>

namespace vofcheck {

namespace {

const Words auditCases{"droplet", "column"};
constexpr int mostSolves = 64;

const Run* findRun(const Bench& bench, const std::string& caseName, const std::string& scheme) {
    const auto found = std::ranges::find_if(
        bench.results.runs, [&](const Run& run) { return run.spec.caseName == caseName && run.spec.scheme == scheme; });
    return found == bench.results.runs.end() ? nullptr : &*found;
}

bool converges(const Run* run) {
    return run != nullptr && run->isCompleted() && run->unconvergedLoops == 0;
}

/// The paper's ceiling for hexahedra, scaled to the case; or ten times the noise of a converged run, where the mesh or
/// the tolerance gives more of it. NaN if no converged run is balanced itself.
double limitOf(const Bench& bench, const std::string& caseName) {
    const Run* converged = findRun(bench, caseName, "residual");
    converged = converges(converged) ? converged : findRun(bench, caseName, "krylov");
    if (!converges(converged)) {
        return missing;
    }
    const double ceiling =
        converged->velocityCeiling * std::max(bench.settings.tolerance.value_or(0) / loosestTolerance, 1.0);
    const double paper = References::shipped().ceilingsOf(caseName, "perturbMesh").velocity * converged->velocityScale;
    return converged->peakVelocityError <= ceiling
               ? std::min(std::max(paper, 10 * converged->peakVelocityError), ceiling)
               : missing;
}

bool isBalanced(const Bench& bench, const Run* run) {
    return run != nullptr && run->isCompleted() && run->velocityError <= limitOf(bench, run->spec.caseName);
}

bool holdsInBoth(Bench& bench, const std::string& scheme, const std::function<bool(const Run*)>& holds) {
    bench.perform({bench.entry(auditCases[0], scheme), bench.entry(auditCases[1], scheme)});
    return std::ranges::all_of(auditCases,
                               [&](const std::string& caseName) { return holds(findRun(bench, caseName, scheme)); });
}

/// The converged run's first loop shows about how many solves a step needs; the loops of a step share them.
int firstGuess(const Bench& bench) {
    std::size_t solves = 0;
    for (const std::string& caseName : auditCases) {
        solves = std::max(solves, findRun(bench, caseName, "residual")->firstLoop.size());
    }
    return std::clamp(static_cast<int>(solves) / (bench.settings.outerCorrectors * bench.settings.innerCorrectors), 2,
                      mostSolves);
}

void writeProof(const Bench& bench, int solves) {
    Json matrix = Json::array();
    for (const std::string& caseName : auditCases) {
        matrix.emplace_back(bench.entry(caseName, fixedScheme(solves)))["expect"] = {
            {"velocity_below", limitOf(bench, caseName)}};
        const Run* fewer = findRun(bench, caseName, fixedScheme(solves - 1));
        if (fewer != nullptr && fewer->isCompleted() && !isBalanced(bench, fewer)) {
            matrix.emplace_back(bench.entry(caseName, fewer->spec.scheme))["expect"] = {
                {"velocity_above", limitOf(bench, caseName)}};
        }
    }
    writeJson(bench.folder() / "advice.json",
              {{"name", "advice"},
               {"description", "The advised setting balances, and one correction fewer does not"},
               {"matrix", matrix}});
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

std::vector<Json> firstRuns(const Bench& bench) {
    std::vector<Json> entries;
    for (const std::string& caseName : auditCases) {
        for (const std::string& scheme : {fixedScheme(1), std::string("residual"),
                                          fixedScheme(bench.settings.nonOrthogonalCorrectors.value_or(0) + 1)}) {
            entries.push_back(bench.entry(caseName, scheme));
        }
    }
    return entries;
}

std::string findCorrectors(Bench& bench, AuditFindings& findings) {
    fs::remove(bench.folder() / "advice.json");
    if (!holdsInBoth(bench, "residual", converges)) {
        const Run& slow =
            *findRun(bench, auditCases[converges(findRun(bench, auditCases[0], "residual")) ? 1 : 0], "residual");
        const std::string trouble =
            slow.isCompleted()
                ? fmt::format(
                      "converges slowly on this mesh: each solve leaves {:.2f} of the residual, and 100 are too few",
                      slow.convergenceRate)
                : fmt::format("{} on this mesh ({})",
                              slow.status == Status::failed ? "cannot be measured" : "does not converge", slow.cause);
        if (holdsInBoth(bench, "krylov", converges)) {
            findings.advice.push_back(
                fmt::format("The plain correction {}. No nNonOrthogonalCorrectors is advised. The scheme krylov "
                            "converges, and so would a better mesh at the site.",
                            trouble));
            return "krylov";
        }
        findings.failure = fmt::format(
            "The correction {}, and krylov does no better, so nothing can be advised. Improve the mesh at the site.",
            trouble);
        return "";
    }
    for (const std::string& caseName : auditCases) {
        if (std::isnan(limitOf(bench, caseName))) {
            findings.advice.push_back(fmt::format(
                "No nNonOrthogonalCorrectors balances the {}: {:.2g} m/s remain once the correction has converged{}.",
                caseName, findRun(bench, caseName, "residual")->velocityError,
                bench.settings.mending.empty()
                    ? ""
                    : ", because the forces and the pressure have different gradient schemes"));
            return "residual";
        }
    }
    const auto balances = [&](int solves) {
        return holdsInBoth(bench, fixedScheme(solves), [&](const Run* run) { return isBalanced(bench, run); });
    };
    if (const std::optional<int> solves =
            balances(1) ? 1 : smallestSufficient(firstGuess(bench), mostSolves, balances)) {
        findings.recommendedCorrectors = *solves - 1;
        writeProof(bench, *solves);
    } else {
        findings.advice.push_back(fmt::format(
            "The correction converges slowly on this mesh: {} solves do not balance it, though residual control does.",
            mostSolves));
    }
    return "residual";
}

void listRuns(const Bench& bench, AuditFindings& findings) {
    for (const Run& run : bench.results.runs) {
        if (isOneOf(run.spec.caseName, auditCases)) {
            findings.runs.push_back({run.spec.caseName, run.spec.scheme, run.status, run.velocityError,
                                     limitOf(bench, run.spec.caseName), isBalanced(bench, &run)});
        }
    }
}

} // namespace vofcheck
