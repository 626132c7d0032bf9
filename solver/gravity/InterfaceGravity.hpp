#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// Sets gh on each face to g.x at the height of the interface near it, less `reference`. Far from an interface, and
/// where that is steep or a thin sheet, the height is the face's own. `alpha` is the fraction of either phase.
void placeGravityAtInterface(const Foam::volScalarField& alpha, const Foam::vector& gravity, scalar reference,
                             Foam::surfaceScalarField& gh);

} // namespace vofcheck
