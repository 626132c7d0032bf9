// The paper's own polyhedra, by cfMesh.

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"
#include "meshgen/MeshRecipe.hpp"
#include "meshgen/UserMesh.hpp"

namespace vofcheck {

namespace {

double polyhedronCount(const MeshSpec& spec) {
    const double n = spec.resolution + 3;
    return 2 * n * n * n;
}

/// The cube as twelve triangles. cfMesh keeps an edge only between two patches. The authors' column kept all of its
/// edges, so with an open top each side is a patch, until the walls are joined again.
std::string cubeSurface(const MeshSpec& spec) {
    // The corners of each side, anticlockwise from outside; bit i of a corner is set at the far end of axis i.
    const std::array<std::array<int, 4>, 6> sides{
        {{0, 2, 3, 1}, {0, 1, 5, 4}, {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}, {4, 5, 7, 6}}};
    const auto vertex = [&](int corner) {
        return fmt::format("vertex {} {} {}\n", spec.size * (corner & 1), spec.size * (corner >> 1 & 1),
                           spec.size * (corner >> 2));
    };
    std::string text = "solid walls\n";
    for (std::size_t index = 0; index < sides.size(); ++index) {
        const std::array<int, 4>& side = sides.at(index);
        if (spec.openTop && index > 0) {
            text +=
                index + 1 == sides.size() ? "endsolid\nsolid top\n" : fmt::format("endsolid\nsolid side{}\n", index);
        }
        for (const std::size_t first : {1, 2}) {
            text += "facet normal 0 0 0\nouter loop\n" + vertex(side[0]) + vertex(side.at(first)) +
                    vertex(side.at(first + 1)) + "endloop\nendfacet\n";
        }
    }
    return text + "endsolid\n";
}

void buildPolyhedra(const MeshSpec& spec, const FoamCase& mesh) {
    // The authors' sizes. The column's is a hair larger.
    const double cellSize = spec.size * (spec.openTop ? 1.000000001 : 1) / spec.resolution;
    writeFile(mesh.folder() / "cube.stl", cubeSurface(spec));
    writeFile(mesh.folder() / "system/meshDict",
              foamFile("dictionary", "meshDict",
                       fmt::format("surfaceFile \"cube.stl\";\nmaxCellSize {};\nrenameBoundary {{ defaultName walls; "
                                   "defaultType wall; newPatchNames {{ top {{ newName top; type patch; }} }} }}\n",
                                   cellSize)));
    // Its result depends on the number of threads.
    mesh.run("pMesh", {"env", "OMP_NUM_THREADS=1", Installation::get().utility("pMesh")});
}

const MeshRecipes polyMesh({.name = "polyMesh",
                            .rank = 6,
                            .utility = "pMesh",
                            .followsTop = true,
                            .costsLike = "polyDual",
                            .bytesPerCell = 4200,
                            .meshingBytesPerCell = 6000,
                            .cells = polyhedronCount,
                            .build = buildPolyhedra});

} // namespace

} // namespace vofcheck
