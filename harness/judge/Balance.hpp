// The checks of a fluid that must stay at rest.
#pragma once

#include "judge/Assessment.hpp"

namespace vofcheck {

/// Beyond this tolerance the ceilings stop following it, because noise would hide an imbalance.
constexpr double loosestTolerance = 1e-9;

/// Sets the run's ceilings and peak errors.
///
/// The linear solver may leave a flux error of the tolerance times the equation's source, and that source is the flux
/// which the unopposed force would drive in one step. So the velocity's noise is proportional to the tolerance and to
/// the time step. The pressure's is that flux error over a conductance, which grows with the time step as well.
void setCeilings(Assessment& judged);

/// Holds both errors to their ceilings: those of the peaks in every step, and the lower ones at the last.
void checkCeilings(Assessment& judged);

/// Holds the run to its published twin, or else, if its scheme claims to converge, to the ceilings.
void checkBalance(Assessment& judged);

/// Says where slip walls were replaced, or else may be why the run failed. Call it last: an unstable wall overrules
/// every other explanation.
void discloseWalls(Assessment& judged);

} // namespace vofcheck
