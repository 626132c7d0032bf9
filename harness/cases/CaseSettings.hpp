#pragma once

#include "core/support/FoamDictionary.hpp"
#include "core/support/Json.hpp"

#include <array>
#include <optional>

namespace vofcheck {

/// What a user's case says of its physics and numerics. Nothing in it is executed.
struct CaseSettings {
    // Loops, with OpenFOAM's defaults.
    std::string loopDictionary = "PIMPLE";
    std::optional<int> nonOrthogonalCorrectors;
    std::string note; ///< Why that is unknown.
    int outerCorrectors = 1;
    int innerCorrectors = 1;
    bool momentumPredictor = true;

    // Numerics, for the end of our own dictionaries.
    std::optional<double> tolerance;
    FoamDictionary linearSolver;      ///< Of the last inner corrector.
    FoamDictionary earlyLinearSolver; ///< Of the others.
    FoamDictionary schemes;
    FoamDictionary mending; ///< Schemes that give the forces the pressure's face gradient; empty if they have it.

    std::string pressure = "p_rgh";
    double relaxation = 1;     ///< Of the pressure, before the last outer corrector.
    double lastRelaxation = 1; ///< In the last.
    bool hasLocalSteps = false;

    // Physics.
    std::optional<std::array<double, 3>> gravity;
    double referenceHeight = 0;
    Json fluids = Json::object(); ///< Those of water, air and sigma that could be read, as a case file has them.
    std::optional<double> deltaT;
    bool isFlowFrozen = false;
    Words phaseNames; ///< As the case lists them.
    bool isFirstLighter = false;
    std::string application; ///< On the Foundation's line, the module.
    std::string program;
    Words libraries;

    bool isSinglePhase() const { return phaseNames.empty() && (pressure == "p" || application.starts_with("buoyant")); }

    Words assumed; ///< What could not be read or cannot be followed, and what stands for it.
};

CaseSettings readCaseSettings(const fs::path& caseFolder);

} // namespace vofcheck
