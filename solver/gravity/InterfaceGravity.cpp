#include "gravity/InterfaceGravity.hpp"

namespace vofcheck {

void placeGravityAtInterface(const Foam::volScalarField&, const Foam::volScalarField&, const Foam::vector&, scalar,
                             Foam::surfaceScalarField&) {}

} // namespace vofcheck
