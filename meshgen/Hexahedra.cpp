#include "meshgen/Hexahedra.hpp"

#include "core/install/Installation.hpp"

namespace vofcheck {

double cubeCount(const MeshSpec& spec) {
    return 1.0 * spec.cellsAlong(0) * spec.cellsAlong(1) * spec.cellsAlong(2);
}

void buildCubes(const MeshSpec& spec, const FoamCase& mesh) {
    const std::string floor = "(0 3 2 1)";
    const std::string across = "(0 1 5 4) (3 7 6 2)";
    const std::string dictionary = renderTemplate(
        "mesh/blockMeshDict",
        {{"width", fmt::to_string(spec.lengthAlong(0))},
         {"depth", fmt::to_string(spec.lengthAlong(1))},
         {"height", fmt::to_string(spec.lengthAlong(2))},
         {"cells", fmt::format("{} {} {}", spec.cellsAlong(0), spec.cellsAlong(1), spec.cellsAlong(2))},
         {"floor", spec.hasFloor ? "" : floor},
         {"moreWalls", spec.planar ? "" : across},
         {"morePatches", (spec.hasFloor ? fmt::format("floor {{ type wall; faces ({}); }} ", floor) : "") +
                             (spec.planar ? fmt::format("sides {{ type empty; faces ({}); }}", across) : "")}});
    writeFile(mesh.folder() / "system/blockMeshDict", foamFile("dictionary", "blockMeshDict", dictionary));
    mesh.run("blockMesh", {Installation::get().utility("blockMesh")});
}

} // namespace vofcheck
