#pragma once

#include "reference/Flow.hpp"

namespace vofcheck {

/// Gives each plain pressureInletOutletVelocity patch a class that finds the same values in one loop. OpenFOAM's works
/// out the normals and a dozen temporary fields three times in each outer iteration. The mesh must not move.
void fuseOpenBoundaries(Flow& flow);

} // namespace vofcheck
