#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

void placeGravityAtInterface(const Foam::volScalarField& rho, const Foam::volScalarField& alpha,
                             const Foam::vector& gravity, scalar reference, Foam::surfaceScalarField& gh);

} // namespace vofcheck
