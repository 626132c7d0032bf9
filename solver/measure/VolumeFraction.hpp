#pragma once

#include "compat/Compat.hpp"

#include <functional>

namespace vofcheck {

/// A region of space. `level` is negative inside it and changes by at most `steepness` per unit length.
struct Shape {
    std::function<scalar(const Foam::point&)> level;
    scalar steepness = 1;
    int refinements = 0; ///< How often a cut tetrahedron is split in eight before `level` is taken as linear.

    /// From a dictionary of `type` sphere, bubble, ellipsoid, plane, wave or box. On a 2-D mesh a sphere is a circle.
    static Shape read(const Foam::dictionary& dict, const Foam::polyMesh& mesh);
};

/// The share of each cell that lies inside the shape: within [0, 1] on any polyhedral mesh, and exact for a plane.
scalarField volumeFractions(const Foam::polyMesh& mesh, const Shape& shape);

} // namespace vofcheck
