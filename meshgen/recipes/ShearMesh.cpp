// Cubes sheared by a set angle.
#include "meshgen/Hexahedra.hpp"
#include "meshgen/Tetrahedra.hpp"

namespace vofcheck {

namespace {

void buildSheared(const MeshSpec& spec, const FoamCase& mesh) {
    buildCubes(spec, mesh);
    std::vector<Point> points = cubePoints(spec);
    shear(points, spec);
    writePoints(mesh.folder() / "constant/polyMesh", points);
}

const MeshRecipes shearMesh({.name = "shearMesh",
                             .rank = 5,
                             .parameters = {"angle"},
                             .required = {"angle"},
                             .canBePlanar = true,
                             .canBePeriodic = true,
                             .cells = cubeCount,
                             .build = buildSheared});

} // namespace

} // namespace vofcheck
