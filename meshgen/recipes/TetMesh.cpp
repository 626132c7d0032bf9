// A perturbed body-centred cubic lattice of tetrahedra.
#include "meshgen/MeshRecipe.hpp"
#include "meshgen/Tetrahedra.hpp"

namespace vofcheck {

namespace {

double tetrahedronCount(const MeshSpec& spec) {
    const double n = spec.resolution;
    return 12 * n * n * (n + 1);
}

/// The cube root of the least volume.
double smallestTetrahedron(const MeshSpec& spec) {
    // A tetrahedron at the wall has a twenty-fourth of a cube, and is half a cube high before its apex moves.
    return std::cbrt((1 - 2 * spec.amplitude) / 24);
}

void buildTetrahedra(const MeshSpec& spec, const FoamCase& mesh) {
    Tetrahedra lattice = bodyCentredLattice(spec.resolution, spec.size);
    // The regular lattice is orthogonal away from the walls, and would test nothing.
    perturb(lattice.points, spec);
    writeTetrahedra(mesh.folder() / "constant/polyMesh", lattice);
}

const MeshRecipes tetMesh({.name = "tetMesh",
                           .rank = 4,
                           .parameters = {"amplitude", "seed", "directions"},
                           .cells = tetrahedronCount,
                           .smallestCell = smallestTetrahedron,
                           .build = buildTetrahedra});

} // namespace

} // namespace vofcheck
