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
    std::string mending; ///< Lines to paste that give the forces the pressure's face gradient; empty if they have it.

    // Physics.
    std::optional<std::array<double, 3>> gravity;
    double referenceHeight = 0;
    Json fluids = Json::object(); ///< Those of water, air and sigma that could be read, as a case file has them.
    std::size_t phases = 0;
    std::optional<double> deltaT;
    std::string application;
    Words libraries;

    Words assumed; ///< What could not be read or cannot be followed, and what stands for it.
};

/// Reads the loops from the PIMPLE, PISO or SIMPLE dictionary.
void readLoops(const FoamDictionary& fvSolution, CaseSettings& settings);

CaseSettings readCaseSettings(const fs::path& caseFolder);

} // namespace vofcheck
