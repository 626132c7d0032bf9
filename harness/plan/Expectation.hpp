#pragma once

#include "core/support/Json.hpp"

namespace vofcheck {

/// The keys of an expectation that compare the run with a partner.
inline const Words partnerKeys{"worse_than", "agrees_with"};

/// What the key "terms" may name.
inline const Words termsOfEquations{"pressure", "gravity", "advection", "convection", "surface_tension", "viscosity"};

/// Checks the "expect" of a matrix entry and brings it to one form. Under each partner key, "run" holds the matrix
/// keys, out of `runKeys`, in which the partner differs.
Json expectationFrom(const Json& json, const std::string& where, const Words& runKeys);

/// Whether all of a run's expectations are surveys, so that no miss counts against it.
bool isOnlySurveyed(const Json& expectations);

/// Refuses expectations of one run that cannot all hold. Those of a survey claim nothing.
void refuseContradictions(const Json& expectations, const std::string& id, const std::string& where);

} // namespace vofcheck
