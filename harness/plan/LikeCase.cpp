#include "plan/LikeCase.hpp"

#include "cases/CaseSettings.hpp"
#include "core/install/Tool.hpp"
#include "core/support/Errors.hpp"
#include "solvers/Dictionaries.hpp"

namespace vofcheck {

namespace {

bool hasCode(const FoamDictionary& entry) {
    return entry.isUnknown() || std::ranges::any_of(entry.entries, hasCode);
}

/// Our first phase is always water. A term that we name ourselves would hide a pattern or a default of the case's.
FoamDictionary schemesFor(FoamDictionary schemes, const std::string& alpha, bool hasLocalSteps) {
    for (FoamDictionary& list : schemes.entries) {
        for (FoamDictionary& term : list.entries) {
            term.key = replaced(term.key, alpha, "alpha.water");
        }
    }
    FoamDictionary& divergence = schemes.within("divSchemes");
    for (const std::string term : {"div(rhoPhi,U)", "div(phi,U)", "div(phi,alpha)", "div(phirb,alpha)"}) {
        FoamDictionary entry = divergence.find(term) != nullptr ? divergence[term] : divergence["default"];
        if (entry.text().value_or("none") != "none") {
            entry.key = term;
            divergence.merge(entry);
        }
    }
    schemes.remove("FoamFile");
    if (hasLocalSteps) {
        schemes.remove("ddtSchemes");
    }
    return schemes;
}

CaseNumerics readNumerics(const fs::path& folder) {
    Dictionaries files = readDictionaries(folder, {"system/fvSchemes", "system/fvSolution"});
    if (files.size() < 2) {
        refuse("--like {} has no system/fvSchemes and system/fvSolution. Give the folder of a case", folder.string());
    }
    const CaseSettings settings = readCaseSettings(folder);
    const FoamDictionary& solution = files["system/fvSolution"];
    const std::string alpha = "alpha." + (settings.phaseNames.empty() ? "water" : settings.phaseNames[0]);
    FoamDictionary controls = solution["solvers"][alpha];
    if (!controls.isDictionary) {
        refuse("--like {}: its fvSolution has no controls of {}, so it is no case of two phases", folder.string(),
               excerpt(alpha));
    }
    controls.key = alphaControls;

    CaseNumerics numerics;
    numerics.entries["system/fvSchemes"] = schemesFor(files["system/fvSchemes"], alpha, settings.hasLocalSteps);
    FoamDictionary& ours = numerics.entries["system/fvSolution"];
    ours.within("solvers").merge(controls);
    ours.within("relaxationFactors") += solution["relaxationFactors"];
    if (hasCode(ours) || hasCode(numerics.entries["system/fvSchemes"])) {
        refuse("--like {}: a scheme or a control is computed by code, and vofcheck executes nothing from a case. Write "
               "out its value in a copy",
               folder.string());
    }
    if (!settings.nonOrthogonalCorrectors) {
        refuse("--like {}: {}", folder.string(), settings.note);
    }
    numerics.settings = {{"outer_correctors", std::max(settings.outerCorrectors, 1)},
                         {"inner_correctors", std::max(settings.innerCorrectors, 1)},
                         {"momentum_predictor", settings.momentumPredictor},
                         {"scheme", fmt::format("fixed:{}", *settings.nonOrthogonalCorrectors + 1)}};
    numerics.advection =
        controls.find("nAlphaCorr") != nullptr && !contains(settings.application, "Iso") ? "MULES" : "geometric";
    return numerics;
}

} // namespace

const CaseNumerics& numericsOfCase(const fs::path& folder) {
    static std::map<fs::path, CaseNumerics> known;
    return known.contains(folder) ? known[folder] : known.emplace(folder, readNumerics(folder)).first->second;
}

} // namespace vofcheck
