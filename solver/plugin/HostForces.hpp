#pragma once

#include "plugin/Host.hpp"

namespace vofcheck {

/// Sets the forces that the vofcheck dictionary asks for, and logs the history. Call it when the host convects its
/// momentum by a mass flux.
void setForces(const Foam::fvMesh& mesh, const Foam::dictionary& asked);

} // namespace vofcheck
