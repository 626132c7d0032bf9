// Tries the audit's lines in the case's own solver, on a copy.
#pragma once

#include "studies/audit/Experiments.hpp"

namespace vofcheck {

/// The program that the case's controlDict names, if it is on the PATH or is OpenFOAM's.
std::optional<fs::path> ownSolverOf(const CaseSettings& settings);

/// Runs the case's dictionaries on the audit's fluid at rest, without the lines and with them, and adds what it sees to
/// the findings. Any code in those dictionaries runs too.
void confirmLines(Experiments& experiments);

} // namespace vofcheck
