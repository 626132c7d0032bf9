// The correction schemes that a solver has itself: its "own_schemes".
#pragma once

#include "core/support/Json.hpp"

#include <map>

namespace vofcheck {

/// The "args" of a solver, or of one of its schemes. Refuses those that the launch sets.
Words argumentsIn(const Json& declaration, const std::string& where);

/// What each scheme adds to the solver's declaration, by the scheme's name. `fixed` stands for every fixed:N.
std::map<std::string, Json> ownSchemesIn(const Json& declaration, const std::string& where);

} // namespace vofcheck
