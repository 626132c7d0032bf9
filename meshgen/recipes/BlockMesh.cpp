// Cubes.
#include "meshgen/Hexahedra.hpp"

namespace vofcheck {

namespace {

const MeshRecipes blockMesh({.name = "blockMesh",
                             .rank = 1,
                             .canBePlanar = true,
                             .isOrthogonal = true,
                             .canBePeriodic = true,
                             .costsLike = "blockMesh",
                             .cells = cubeCount,
                             .build = buildCubes});

} // namespace

} // namespace vofcheck
