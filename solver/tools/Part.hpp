#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// Replaces the files of the mesh with those of the connected part that has the cell.
void writePartWith(const Foam::fvMesh& mesh, label cell);

} // namespace vofcheck
