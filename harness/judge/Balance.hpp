// The checks of a fluid that must stay at rest.
#pragma once

#include "judge/Trial.hpp"

namespace vofcheck {

/// Holds both errors to their ceilings.
void checkCeilings(Trial& trial);

/// Holds the run to its published twin, or else, if its scheme claims to converge, to the ceilings.
void checkBalance(Trial& trial);

} // namespace vofcheck
