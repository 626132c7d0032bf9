#pragma once

#include "meshgen/MeshRecipe.hpp"

namespace vofcheck {

double cubeCount(const MeshSpec& spec);

/// Has blockMesh fill the domain with cubes. Their points are cubePoints(spec).
void buildCubes(const MeshSpec& spec, const FoamCase& mesh);

} // namespace vofcheck
