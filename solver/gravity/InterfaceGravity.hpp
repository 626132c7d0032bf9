#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// g.x at the height hRef, from which OpenFOAM's solvers count it.
inline scalar potentialAt(scalar referenceHeight, const Foam::vector& gravity) {
    return referenceHeight * (gravity & cmptMag(gravity)) / (mag(gravity) + Foam::VSMALL);
}

/// Sets gh on each face to g.x at the height of the interface near it, less `reference`. Far from an interface, and
/// where that is steep or a thin sheet, the height is the face's own. `alpha` is the fraction of either phase.
void placeGravityAtInterface(const Foam::volScalarField& alpha, const Foam::vector& gravity, scalar reference,
                             Foam::surfaceScalarField& gh);

} // namespace vofcheck
