#pragma once

#include "solvers/Driver.hpp"

namespace vofcheck {

/// The files of 0/, with their boundary conditions. vofcheckTool fills in what is not uniform.
Dictionaries initialFields(const CaseDefinition& physics, const Json& survey, const Driver& driver);

/// The start of a field that only a solver's entries name: the patches that allow no choice.
FoamDictionary otherField(const Json& survey);

/// The same for a volume fraction. vofcheckTool fills that of air, and any other stays zero.
FoamDictionary otherFraction(const CaseDefinition& physics, const Json& survey, bool isAir);

} // namespace vofcheck
