#pragma once

#include "flow/Flow.hpp"
#include "measure/Sample.hpp"

namespace vofcheck {

/// Logs the measurements of one time step. Returns false if the fields are not finite.
bool logSample(const Flow& flow);

/// Logs the Courant numbers as OpenFOAM's solvers do, and returns the largest.
scalar logCourantNumber(const Flow& flow);

/// Logs the continuity errors as OpenFOAM's solvers do, adding to `cumulative`.
void logContinuityErrors(const Flow& flow, scalar& cumulative);

} // namespace vofcheck
