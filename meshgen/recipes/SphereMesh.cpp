// The cube round the solid sphere of the paper's journal version: shells of hexahedra, from the sphere out to the
// cube's sides and top. The sphere has a fifth of the cube's edge as its radius, and dips into the floor.

#include "meshgen/Hexahedra.hpp"
#include "meshgen/Polyhedra.hpp"
#include "meshgen/Tetrahedra.hpp"

#include <numbers>

namespace vofcheck {

namespace {

/// A point of the lattice on half a cube's surface: x and y from -half to half, and z from 0 to half.
using Node = std::array<int, 3>;

int halfOf(const MeshSpec& spec) {
    return (spec.resolution + 1) / 2;
}

double shellCellCount(const MeshSpec& spec) {
    return 24 * std::pow(halfOf(spec), 3);
}

/// The squares of the four sides and the top, anticlockwise from outside.
std::vector<std::array<Node, 4>> outerSquares(int half) {
    std::vector<std::array<Node, 4>> squares;
    for (int i = -half; i < half; ++i) {
        for (int j = -half; j < half; ++j) {
            squares.push_back({{{i, j, half}, {i + 1, j, half}, {i + 1, j + 1, half}, {i, j + 1, half}}});
        }
        for (int k = 0; k < half; ++k) {
            std::array<Node, 4> square{{{half, i, k}, {half, i + 1, k}, {half, i + 1, k + 1}, {half, i, k + 1}}};
            for (int side = 0; side < 4; ++side) {
                squares.push_back(square);
                for (Node& node : square) {
                    node = {-node[1], node[0], node[2]};
                }
            }
        }
    }
    return squares;
}

/// The point that lies `share` of the shells out from the sphere towards a node of the cube.
Point shellPoint(const MeshSpec& spec, const Node& node, double share) {
    constexpr double radius = 0.2;
    constexpr double centreHeight = 0.14;
    constexpr double growth = 5; // Of the shells' thickness, from the first to the last.
    const double half = halfOf(spec);
    const Point outer{0.5 * node[0] / half, 0.5 * node[1] / half, node[2] / half};
    // The nodes on the floor go to the circle in which the sphere meets it.
    const double polar = std::atan2(std::hypot(node[0], node[1]), node[2]) * std::acos(-centreHeight / radius) /
                         (0.5 * std::numbers::pi);
    const double azimuth = std::atan2(node[1], node[0]);
    const Point inner{radius * std::sin(polar) * std::cos(azimuth), radius * std::sin(polar) * std::sin(azimuth),
                      node[2] == 0 ? 0 : centreHeight + radius * std::cos(polar)};
    const double way = (std::pow(growth, share) - 1) / (growth - 1);
    const auto along = [&](std::size_t axis) { return spec.size * std::lerp(inner.at(axis), outer.at(axis), way); };
    return {along(0) + 0.5 * spec.size, along(1) + 0.5 * spec.size, along(2)};
}

void buildShells(const MeshSpec& spec, const FoamCase& mesh) {
    using Patch = Polyhedra::Patch;
    const int half = halfOf(spec);
    const int shells = 2 * half;
    const Patch solid = spec.hasFloor ? Patch::floor : Patch::walls;
    std::vector<Point> points;
    std::map<Node, int> firstPointOf;
    Polyhedra cells;
    int cell = 0;
    for (const std::array<Node, 4>& square : outerSquares(half)) {
        std::array<int, 4> inner{};
        for (std::size_t corner = 0; corner < 4; ++corner) {
            const auto [known, isNew] = firstPointOf.emplace(square.at(corner), points.size());
            for (int shell = 0; isNew && shell <= shells; ++shell) {
                points.push_back(shellPoint(spec, square.at(corner), 1.0 * shell / shells));
            }
            inner.at(corner) = known->second;
        }
        for (int shell = 0; shell < shells; ++shell, ++cell) {
            const auto [a, b, c, d] = inner;
            cells.addFace(cell, {d, c, b, a}, solid);
            cells.addFace(cell, {a + 1, b + 1, c + 1, d + 1}, square[0][2] == half ? Patch::top : Patch::walls);
            for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {c, d}, {d, a}}) {
                cells.addFace(cell, {from, to, to + 1, from + 1}, solid);
            }
            inner = {a + 1, b + 1, c + 1, d + 1};
        }
    }
    writePoints(mesh.folder() / "constant/polyMesh", points);
    cells.write(mesh.folder() / "constant/polyMesh");
}

const MeshRecipes
    sphereMesh({.name = "sphereMesh", .rank = 8, .hasObstacle = true, .cells = shellCellCount, .build = buildShells});

} // namespace

} // namespace vofcheck
