#include "plan/Borrowing.hpp"

#include "cases/CaseSettings.hpp"
#include "core/support/FoamDictionary.hpp"
#include "meshgen/UserMesh.hpp"

#include <cmath>

namespace vofcheck {

namespace {

/// Without a correction the pressure can still cancel the forces, so only the linear solver's error is left.
FoamDictionary uncorrectedSchemes() {
    return dictionaryOf({{"laplacianSchemes", dictionaryOf({{"laplacian(rAUf,p_rgh)", "Gauss linear uncorrected"}})},
                         {"snGradSchemes", dictionaryOf({{"snGrad(p_rgh)", "uncorrected"},
                                                         {"snGrad(rho)", "uncorrected"},
                                                         {"snGrad(alpha.water)", "uncorrected"}})}});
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
    static std::map<fs::path, CaseSettings> known;
    const fs::path folder = caseOfMesh(job.spec.meshSource());
    const CaseSettings& settings = known.contains(folder) ? known[folder] : known[folder] = readCaseSettings(folder);
    const Numerics numerics = job.spec[keys::numerics];
    Borrowed borrowed;
    (borrowed.entries["system/fvSchemes"] = settings.schemes) += numerics == Numerics::mended ? settings.mending
                                                                 : numerics == Numerics::uncorrected
                                                                     ? uncorrectedSchemes()
                                                                     : FoamDictionary();
    FoamDictionary solution = dictionaryOf({});
    if (numerics == Numerics::mended || job.spec[keys::linearSolver] != LinearSolver::gamg) {
        // These stand for runs with the library, which goes on too.
        solution.merge(FoamEntry("PIMPLE", dictionaryOf({{"goesOnUnconverged", true}})));
    } else if (!settings.linearSolver.entries.empty() && !job.solver.driver->isStock) {
        solution.merge(FoamEntry("solvers", borrowedSolvers(settings, job.spec.fixedSolves() > 0)));
    }
    if (numerics != Numerics::uncorrected && std::min(settings.relaxation, settings.lastRelaxation) < 1) {
        solution.within("relaxationFactors").within("fields") +=
            dictionaryOf({{"p_rgh", settings.relaxation},
                          {"p_rghFinal", numerics == Numerics::own ? settings.lastRelaxation : 1.0}});
    }
    borrowed.entries["system/fvSolution"] = solution;
    if (const auto [x, y, z] = settings.gravity.value_or(std::array{0.0, 0.0, 0.0}); std::hypot(x, y, z) > 0) {
        borrowed.up = {0 - x, 0 - y, 0 - z};
    }
    borrowed.referenceHeight = settings.referenceHeight;
    return borrowed;
}

} // namespace vofcheck
