// The dual of a body-centred cubic lattice of tetrahedra: polyhedra that are orthogonal except at the walls.
#include "core/install/Installation.hpp"
#include "meshgen/MeshRecipe.hpp"
#include "meshgen/Tetrahedra.hpp"
#include "meshgen/UserMesh.hpp"

namespace vofcheck {

namespace {

double dualCount(const MeshSpec& spec) {
    const double n = spec.resolution;
    return n * n * (2 * n + 9);
}

void buildDual(const MeshSpec& spec, const FoamCase& mesh) {
    const fs::path polyMesh = mesh.folder() / "constant/polyMesh";
    writeTetrahedra(polyMesh, bodyCentredLattice(spec.resolution, spec.size));
    mesh.run("polyDualMesh", {Installation::get().utility("polyDualMesh"), "60", "-concaveMultiCells", "-overwrite"});
    const std::vector<fs::path> needed = meshFiles(polyMesh);
    for (const fs::path& entry : entriesOf(polyMesh)) {
        if (std::find(needed.begin(), needed.end(), entry) == needed.end()) {
            fs::remove_all(entry);
        }
    }
    for (const char* stale :
         {"featureFaces.obj", "featureEdges.obj", "singleCellFeaturePoints.obj", "multiCellFeaturePoints.obj"}) {
        fs::remove(mesh.folder() / stale);
    }
}

const MeshRecipes polyDual({.name = "polyDual",
                            .rank = 3,
                            .costsLike = "polyDual",
                            .bytesPerCell = 4200,
                            .meshingBytesPerCell = 6000,
                            .cells = dualCount,
                            .build = buildDual});

} // namespace

} // namespace vofcheck
