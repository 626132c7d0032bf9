#include "meshgen/Hexahedra.hpp"

#include "core/install/Installation.hpp"

namespace vofcheck {

namespace {

std::string patchesOf(const MeshSpec& spec) {
    // The block's two faces across each axis.
    const std::array<std::array<const char*, 2>, 3> faces{
        {{"(0 4 7 3)", "(1 2 6 5)"}, {"(0 1 5 4)", "(3 7 6 2)"}, {"(0 3 2 1)", "(4 5 6 7)"}}};
    const auto patch = [](const std::string& name, const std::string& type, const std::string& members) {
        return fmt::format("    {} {{ type {}; faces ({}); }}\n", name, type, members);
    };
    std::string walls;
    std::string others;
    for (const std::size_t axis : {2, 0, 1}) {
        const auto [low, high] = faces.at(axis);
        if (axis == 1 && spec.isWedge) {
            others += patch("front", "wedge", low) + patch("back", "wedge", high);
        } else if (axis == 2 && spec.isMirrored) {
            others += patch("floor", "symmetryPlane", low) + patch("top", "symmetryPlane", high);
        } else if (axis == 1 && spec.planar) {
            others += patch("sides", "empty", fmt::format("{} {}", low, high));
        } else if (spec.periodic.at(axis)) {
            const std::string name(1, "xyz"[axis]);
            others += patch(name + "Low", fmt::format("cyclic; neighbourPatch {}High", name), low) +
                      patch(name + "High", fmt::format("cyclic; neighbourPatch {}Low", name), high);
        } else if (axis == 2) {
            others += patch("top", "patch", high) + (spec.hasFloor ? patch("floor", "wall", low) : "");
            walls += spec.hasFloor ? "" : low;
        } else if (axis == 0 && spec.hasEnds) {
            others += patch("inlet", "patch", low) + patch("outlet", "patch", high);
        } else {
            walls += fmt::format(" {} {}", low, high);
        }
    }
    return (walls.empty() ? "" : patch("walls", "wall", walls)) + others;
}

} // namespace

double cubeCount(const MeshSpec& spec) {
    return 1.0 * spec.cellsAlong(0) * spec.cellsAlong(1) * spec.cellsAlong(2);
}

void buildCubes(const MeshSpec& spec, const FoamCase& mesh) {
    // A wedge of 5 degrees. It keeps a sliver of a face at its axis, so that all cells stay hexahedra.
    const double back = spec.isWedge ? 0.0437 * spec.lengthAlong(2) : spec.lengthAlong(1);
    const double front = spec.isWedge ? -back : 0;
    const double taper = spec.isWedge ? 1e-5 : 1;
    const std::string dictionary =
        renderTemplate("mesh/blockMeshDict",
                       {{"width", fmt::to_string(spec.lengthAlong(0))},
                        {"front", fmt::to_string(front)},
                        {"back", fmt::to_string(back)},
                        {"lowFront", fmt::to_string(taper * front)},
                        {"lowBack", fmt::to_string(taper * back)},
                        {"zone", spec.hasZone ? "all " : ""},
                        {"height", fmt::to_string(spec.lengthAlong(2))},
                        {"cells", fmt::format("{} {} {}", spec.cellsAlong(0), spec.cellsAlong(1), spec.cellsAlong(2))},
                        {"patches", patchesOf(spec)}});
    writeFile(mesh.folder() / "system/blockMeshDict", foamFile("dictionary", "blockMeshDict", dictionary));
    mesh.run("blockMesh", {Installation::get().utility("blockMesh")});
}

} // namespace vofcheck
