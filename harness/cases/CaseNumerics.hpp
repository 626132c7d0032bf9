// A user's schemes and linear solver, for our own dictionaries. Only words that we know, and numbers, are taken over.

#pragma once

#include "cases/CaseSettings.hpp"

namespace vofcheck {

void readLinearSolver(const FoamDictionary& fvSolution, CaseSettings& settings);
void readRelaxation(const FoamDictionary& fvSolution, CaseSettings& settings);
void readSchemes(const FoamDictionary& fvSchemes, CaseSettings& settings);

} // namespace vofcheck
