#pragma once

#include "solvers/Driver.hpp"

namespace vofcheck {

/// The files of 0/, with their boundary conditions. vofcheckTool fills in what is not uniform.
Dictionaries initialFields(const CaseDefinition& physics, const Json& survey, const Driver& driver);

} // namespace vofcheck
