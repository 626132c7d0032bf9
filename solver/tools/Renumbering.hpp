#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// Replaces the files of the mesh with those of the connected part that has the cell.
void writePartWith(const Foam::fvMesh& mesh, label cell);

/// Replaces the mesh by the same cells in a random order, which also turns half of its faces round.
void writeShuffled(const Foam::fvMesh& mesh);

/// The cells in the order that they had before any shuffle.
Foam::labelList cellsInFirstOrder(const Foam::fvMesh& mesh);

} // namespace vofcheck
