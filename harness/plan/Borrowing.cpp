#include "plan/Borrowing.hpp"

#include "cases/CaseSettings.hpp"
#include "core/support/FoamEntry.hpp"
#include "meshgen/UserMesh.hpp"

#include <cmath>

namespace vofcheck {

namespace {

/// Without a correction the pressure can still cancel the forces, so only the linear solver's error is left.
std::string uncorrectedSchemes() {
    return dictionaryOf({{"laplacianSchemes", dictionaryOf({{"laplacian(rAUf,p_rgh)", "Gauss linear uncorrected"}})},
                         {"snGradSchemes", dictionaryOf({{"snGrad(p_rgh)", "uncorrected"},
                                                         {"snGrad(rho)", "uncorrected"},
                                                         {"snGrad(alpha.water)", "uncorrected"}})}})
        .format();
}

/// A scheme that converges does so in every loop, and needs whole solves for that.
FoamDictionary borrowedSolvers(const CaseSettings& settings, bool isFixed) {
    FoamDictionary last = settings.linearSolver;
    if (!isFixed) {
        last.merge(FoamEntry("relTol", 0));
    }
    return dictionaryOf({{"p_rgh", isFixed ? settings.earlyLinearSolver : last}, {"p_rghFinal", last}});
}

} // namespace

Borrowed borrowNumerics(const Job& job) {
    const CaseSettings settings = readFollowedSettings(caseOfMesh(job.spec.setting<std::string>("from", "")));
    const auto numerics = job.spec.setting<std::string>("numerics", "");
    Borrowed borrowed;
    borrowed.endings["system/fvSchemes"] = settings.schemes.format() + (numerics == "mended" ? settings.mending : "") +
                                           (numerics == "uncorrected" ? uncorrectedSchemes() : "");
    FoamDictionary solution = dictionaryOf({});
    if (numerics == "mended" || job.spec.settings.contains("linear_solver")) {
        // These stand for runs with the library, which goes on too.
        solution.merge(FoamEntry("PIMPLE", dictionaryOf({{"goesOnUnconverged", true}})));
    } else if (!settings.linearSolver.entries.empty() && !job.solver.driver->isStock) {
        solution.merge(FoamEntry("solvers", borrowedSolvers(settings, job.spec.fixedSolves() > 0)));
    }
    if (numerics != "uncorrected" && std::min(settings.relaxation, settings.lastRelaxation) < 1) {
        solution.within("relaxationFactors").within("fields") += dictionaryOf(
            {{"p_rgh", settings.relaxation}, {"p_rghFinal", numerics == "own" ? settings.lastRelaxation : 1.0}});
    }
    borrowed.endings["system/fvSolution"] = solution.format();
    if (const auto [x, y, z] = settings.gravity.value_or(std::array{0.0, 0.0, 0.0}); std::hypot(x, y, z) > 0) {
        borrowed.up = {0 - x, 0 - y, 0 - z};
    }
    borrowed.referenceHeight = settings.referenceHeight;
    return borrowed;
}

} // namespace vofcheck
