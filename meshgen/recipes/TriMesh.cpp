// Triangles in 2-D, on the points of perturbMesh.

#include "meshgen/Hexahedra.hpp"
#include "meshgen/Polyhedra.hpp"
#include "meshgen/Tetrahedra.hpp"

namespace vofcheck {

namespace {

double triangleCount(const MeshSpec& spec) {
    return 2 * cubeCount(spec);
}

/// Each square is cut along a diagonal, and the diagonals alternate. The corners are on the side y = 0, anticlockwise
/// in x and z.
std::vector<std::array<int, 3>> trianglesOf(const MeshSpec& spec) {
    const int row = spec.cellsAlong(0) + 1;
    std::vector<std::array<int, 3>> triangles;
    for (int k = 0; k < spec.cellsAlong(2); ++k) {
        for (int i = 0; i + 1 < row; ++i) {
            const int first = 2 * row * k + i;
            const std::array square{first, first + 1, first + 2 * row + 1, first + 2 * row};
            const std::size_t turn = (i + k) % 2;
            triangles.push_back({square[turn], square[turn + 1], square[turn + 2]});
            triangles.push_back({square[turn + 2], square[(turn + 3) % 4], square[turn]});
        }
    }
    return triangles;
}

std::vector<Point> perturbedPoints(const MeshSpec& spec) {
    std::vector<Point> points = cubePoints(spec);
    perturb(points, spec);
    return points;
}

/// The root of the least area.
double smallestTriangle(const MeshSpec& spec) {
    const std::vector<Point> points = perturbedPoints(spec);
    double least = HUGE_VAL;
    for (const auto& [first, second, third] : trianglesOf(spec)) {
        const Point& a = points[first];
        const Point& b = points[second];
        const Point& c = points[third];
        least = std::min(least, 0.5 * std::abs((b[0] - a[0]) * (c[2] - a[2]) - (c[0] - a[0]) * (b[2] - a[2])));
    }
    return std::sqrt(least) * spec.resolution / spec.size;
}

void buildTriangles(const MeshSpec& spec, const FoamCase& mesh) {
    using Patch = Polyhedra::Patch;
    const int row = spec.cellsAlong(0) + 1;
    Polyhedra prisms;
    int cell = 0;
    for (const auto& [a, b, c] : trianglesOf(spec)) {
        prisms.addFace(cell, {a, b, c}, Patch::sides);
        prisms.addFace(cell, {a + row, c + row, b + row}, Patch::sides);
        for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {c, a}}) {
            const int level = from / (2 * row) == to / (2 * row) ? from / (2 * row) : -1;
            prisms.addFace(cell, {from, from + row, to + row, to},
                           level == spec.cellsAlong(2)   ? Patch::top
                           : level == 0 && spec.hasFloor ? Patch::floor
                                                         : Patch::walls);
        }
        ++cell;
    }
    writePoints(mesh.folder() / "constant/polyMesh", perturbedPoints(spec));
    prisms.write(mesh.folder() / "constant/polyMesh");
}

const MeshRecipes triMesh({.name = "triMesh",
                           .rank = 7,
                           .parameters = {"amplitude", "seed", "directions"},
                           .canBePlanar = true,
                           .canBeSolid = false,
                           .cells = triangleCount,
                           .smallestCell = smallestTriangle,
                           .build = buildTriangles});

} // namespace

} // namespace vofcheck
