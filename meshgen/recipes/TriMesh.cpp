// Triangles in 2-D, on the points of perturbMesh.

#include "meshgen/Hexahedra.hpp"
#include "meshgen/ListFile.hpp"
#include "meshgen/MeshRecipe.hpp"
#include "meshgen/Tetrahedra.hpp"

#include <map>
#include <span>

namespace vofcheck {

namespace {

double triangleCount(const MeshSpec& spec) {
    return 2 * cubeCount(spec);
}

struct PrismFace {
    std::vector<int> corners; ///< Anticlockwise from outside the owner.
    int owner;
    int neighbour = 0;
    std::size_t patch = 0; ///< 0 inside; then walls, top, floor and sides.
};

/// Each square is cut along a diagonal, and the diagonals alternate.
std::vector<PrismFace> prismFaces(const MeshSpec& spec) {
    const int row = spec.cellsAlong(0) + 1;
    const int top = spec.cellsAlong(2);
    const auto level = [&](int point) { return point / (2 * row); };
    std::vector<PrismFace> faces;
    std::map<std::pair<int, int>, std::size_t> faceOfEdge;
    int cell = 0;
    // The corners are on the side y = 0, anticlockwise in x and z.
    const auto addTriangle = [&](const std::array<int, 3>& corners) {
        const auto [a, b, c] = corners;
        faces.push_back({{a, b, c}, cell, 0, 4});
        faces.push_back({{a + row, c + row, b + row}, cell, 0, 4});
        for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {c, a}}) {
            if (const auto twin = faceOfEdge.find({to, from}); twin != faceOfEdge.end()) {
                faces[twin->second].neighbour = cell;
                faces[twin->second].patch = 0;
                continue;
            }
            const int both = level(from) == level(to) ? level(from) : -1;
            faceOfEdge[{from, to}] = faces.size();
            faces.push_back({{from, from + row, to + row, to},
                             cell,
                             0,
                             both == top                  ? 2U
                             : both == 0 && spec.hasFloor ? 3U
                                                          : 1U});
        }
        ++cell;
    };
    for (int k = 0; k < top; ++k) {
        for (int i = 0; i + 1 < row; ++i) {
            const int first = 2 * row * k + i;
            const std::array square{first, first + 1, first + 2 * row + 1, first + 2 * row};
            const std::size_t turn = (i + k) % 2;
            addTriangle({square[turn], square[turn + 1], square[turn + 2]});
            addTriangle({square[turn + 2], square[(turn + 3) % 4], square[turn]});
        }
    }
    std::ranges::stable_sort(faces, {},
                             [](const PrismFace& face) { return std::tuple(face.patch, face.owner, face.neighbour); });
    return faces;
}

void buildTriangles(const MeshSpec& spec, const FoamCase& mesh) {
    const fs::path folder = mesh.folder() / "constant/polyMesh";
    std::vector<Point> points = cubePoints(spec);
    perturb(points, spec);
    writePoints(folder, points);

    const std::vector<PrismFace> faces = prismFaces(spec);
    const auto countOf = [&](std::size_t patch) { return std::ranges::count(faces, patch, &PrismFace::patch); };
    writeList(folder / "faces", "faceList", faces, [](const PrismFace& face) {
        return fmt::format("{}({})", face.corners.size(), fmt::join(face.corners, " "));
    });
    writeList(folder / "owner", "labelList", faces, [](const PrismFace& face) { return face.owner; });
    writeList(folder / "neighbour", "labelList", std::span(faces).first(countOf(0)),
              [](const PrismFace& face) { return face.neighbour; });
    Words patches;
    auto start = countOf(0);
    for (const char* opening :
         {"walls { type wall;", "top { type patch;", "floor { type wall;", "sides { type empty;"}) {
        const auto count = countOf(patches.size() + 1);
        patches.push_back(fmt::format("{} nFaces {}; startFace {}; }}", opening, count, start));
        start += count;
    }
    writeList(folder / "boundary", "polyBoundaryMesh", patches, [](const std::string& patch) { return patch; });
}

const MeshRecipes triMesh({.name = "triMesh",
                           .rank = 7,
                           .parameters = {"amplitude", "seed", "directions"},
                           .canBePlanar = true,
                           .canBeSolid = false,
                           .cells = triangleCount,
                           .build = buildTriangles});

} // namespace

} // namespace vofcheck
