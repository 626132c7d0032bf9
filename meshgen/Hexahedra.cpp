#include "meshgen/Hexahedra.hpp"

#include "core/install/Installation.hpp"

namespace vofcheck {

double cubeCount(const MeshSpec& spec) {
    const double n = spec.resolution;
    return spec.planar ? n * n : n * n * n;
}

void buildCubes(const MeshSpec& spec, const FoamCase& mesh) {
    const std::string across = "(0 1 5 4) (3 7 6 2)";
    const std::string dictionary = renderTemplate(
        "mesh/blockMeshDict",
        {{"size", fmt::to_string(spec.size)},
         {"depth", fmt::to_string(spec.planar ? spec.size / spec.resolution : spec.size)},
         {"cells", fmt::format("{0} {1} {0}", spec.resolution, spec.planar ? 1 : spec.resolution)},
         {"moreWalls", spec.planar ? "" : across},
         {"morePatches", spec.planar ? fmt::format("sides {{ type empty; faces ({}); }}", across) : ""}});
    writeFile(mesh.folder() / "system/blockMeshDict", foamFile("dictionary", "blockMeshDict", dictionary));
    mesh.run("blockMesh", {Installation::get().utility("blockMesh")});
}

} // namespace vofcheck
