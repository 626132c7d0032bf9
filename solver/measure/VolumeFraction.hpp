#pragma once

#include "measure/Shape.hpp"

namespace vofcheck {

/// The share of each cell that lies inside the shape: within [0, 1] on any polyhedral mesh, and exact for a plane.
scalarField volumeFractions(const Foam::polyMesh& mesh, const Shape& shape);

/// A smooth interface: (1 - tanh(level / thickness)) / 2 at each cell's centre.
scalarField smoothFractions(const Foam::polyMesh& mesh, const Shape& shape, scalar thickness);

} // namespace vofcheck
