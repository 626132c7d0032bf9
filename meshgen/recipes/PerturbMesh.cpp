// The paper's mesh: cubes whose inner points are moved at random.
#include "meshgen/Hexahedra.hpp"
#include "meshgen/Tetrahedra.hpp"

namespace vofcheck {

namespace {

void buildPerturbed(const MeshSpec& spec, const FoamCase& mesh) {
    buildCubes(spec, mesh);
    std::vector<Point> points = cubePoints(spec);
    perturb(points, spec);
    writePoints(mesh.folder() / "constant/polyMesh", points);
}

const MeshRecipes perturbMesh({.name = "perturbMesh",
                               .rank = 2,
                               .parameters = {"amplitude", "seed", "directions"},
                               .canBePlanar = true,
                               .canBePeriodic = true,
                               .cells = cubeCount,
                               .build = buildPerturbed});

} // namespace

} // namespace vofcheck
