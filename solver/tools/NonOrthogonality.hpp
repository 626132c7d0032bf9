#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// Per mesh face, the angle in degrees between its normal and the line that joins its two cell centres. Zero on
/// physical patches.
scalarField faceAngles(const Foam::fvMesh& mesh);

/// Per cell, the largest angle of its faces.
scalarField cellAngles(const Foam::fvMesh& mesh);

/// The largest angle on the faces of the interface cells and of two layers of their point neighbours.
scalar localAngle(const Foam::fvMesh& mesh, const scalarField& alpha);

} // namespace vofcheck
