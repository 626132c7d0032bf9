// The manufactured solution on a mesh. Each dictionary has the keys of the flow "manufactured".
#pragma once

#include "compat/Compat.hpp"
#include "manufactured/WavyLayers.hpp"

namespace vofcheck {

WavyLayers layersIn(const Foam::dictionary& dict);

/// The force per volume, or per mass, in each cell at the present time. `dict` also has the fluids.
Foam::vectorField manufacturedSource(const Foam::fvMesh& mesh, const Foam::dictionary& dict, bool perMass = false);

} // namespace vofcheck
