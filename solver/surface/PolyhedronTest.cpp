#include "surface/Polyhedron.hpp"

#include <gtest/gtest.h>
#include <numbers>
#include <random>

namespace vofcheck::surface {

namespace {

/// The corners are numbered by the bits of x, y and z. Neighbours split their common face alike.
Polyhedron hexahedronOf(const std::vector<Vector>& corners) {
    std::vector<Polyhedron::Triangle> triangles;
    for (const auto& [a, b, c, d] : std::array<std::array<int, 4>, 6>{
             {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}}}) {
        triangles.insert(triangles.end(), {{a, b, c}, {a, c, d}});
    }
    return {std::accumulate(corners.begin(), corners.end(), Vector(0, 0, 0)) / 8, corners, triangles};
}

Polyhedron boxAt(const Eigen::Vector3i& index, const std::function<Vector(const Eigen::Vector3i&)>& placeOf) {
    std::vector<Vector> corners(8);
    for (int corner = 0; corner < 8; ++corner) {
        corners[corner] = placeOf(index + Eigen::Vector3i(corner % 2, corner / 2 % 2, corner / 4));
    }
    return hexahedronOf(corners);
}

} // namespace

TEST(Polyhedron, ABoxHasItsSidesAsWidthsAndPlanesCutItAsByHand) {
    const Polyhedron box =
        boxAt({0, 0, 0}, [](const Eigen::Vector3i& i) { return Vector(i.x(), 2 * i.y(), 3 * i.z()); });
    EXPECT_NEAR(box.volume(), 6, 1e-14);
    EXPECT_NEAR(box.widthAlong(Vector::UnitY()), 2, 1e-14);
    EXPECT_NEAR(box.width(Vector(1, 0, 1).asDiagonal()), 3, 1e-14);

    const Polyhedron::Cut level = box.cut({{0, 0, 1}, Vector::UnitZ()});
    EXPECT_NEAR(level.volume, 2, 1e-14);
    EXPECT_NEAR(level.area, 2, 1e-14);
    EXPECT_NEAR((level.centroid - Vector(0.5, 1, 1)).norm(), 0, 1e-14);
    EXPECT_NEAR(box.cut({{1, 0, 0}, Vector(1, 1, 1).normalized()}).volume, 1.0 / 6, 1e-14);

    const Polyhedron::Cut above = box.cut({{0, 0, 3.5}, Vector::UnitZ()});
    EXPECT_EQ(above.volume, box.volume());
    EXPECT_EQ(above.area, 0);
    EXPECT_NEAR(above.gap, 0.5, 1e-14);
}

TEST(Polyhedron, OneThatIsInsideOutIsNotSound) {
    EXPECT_FALSE(boxAt({0, 0, 0}, [](const Eigen::Vector3i& i) { return Vector(-i.x(), i.y(), i.z()); }).isSound());
}

TEST(Polyhedron, ThePiecesOfAnySphereInAnyWarpedLatticeAddUp) {
    constexpr int side = 12;
    std::mt19937 random(3);
    std::uniform_real_distribution<double> draw(-0.2, 0.2);
    for (int trial = 0; trial < 20; ++trial) {
        std::vector<Vector> shifts((side + 1) * (side + 1) * (side + 1UL));
        std::ranges::generate(shifts, [&] { return Vector{draw(random), draw(random), draw(random)}; });
        const auto placeOf = [&](const Eigen::Vector3i& i) {
            return Vector(i.cast<double>() + shifts[i.x() + (side + 1) * (i.y() + (side + 1) * i.z())]);
        };
        const double radius = 4 + 5 * draw(random);
        const Vector centre = Vector::Constant(side / 2.0) + shifts[0];
        const Quadric sphere{centre + radius * Vector::UnitX(), Vector::UnitX(), Matrix::Identity() / radius};
        double volume = 0;
        double area = 0;
        for (int cell = 0; cell < side * side * side; ++cell) {
            const Polyhedron::Cut cut =
                boxAt({cell % side, cell / side % side, cell / side / side}, placeOf).cut(sphere);
            volume += cut.volume;
            area += cut.area;
        }
        // Flat pieces alone would lack a volume of second order, as the area does.
        EXPECT_NEAR(volume / (4 * std::numbers::pi * std::pow(radius, 3) / 3), 1, 0.1 / std::pow(radius, 4));
        EXPECT_NEAR(area / (4 * std::numbers::pi * radius * radius), 1, 0.3 / (radius * radius));
    }
}

} // namespace vofcheck::surface
