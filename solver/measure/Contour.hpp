#pragma once

#include "compat/Compat.hpp"

#include <array>
#include <vector>

namespace vofcheck {

/// alpha less 0.5, at all points of the mesh.
scalarField levelAtPoints(const Foam::volScalarField& alpha);

/// The line alpha = 0.5 on one side of a 2-D mesh, from values at the points.
std::vector<std::array<Foam::point, 2>> contourOf(const Foam::volScalarField& alpha);

} // namespace vofcheck
