#include "surface/IsoCut.hpp"

#include "surface/Polyhedron.hpp"

#include <gtest/gtest.h>
#include <random>

namespace vofcheck::surface {

constexpr std::array<std::array<int, 4>, 6> hexahedronSides{
    {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}}};

// With values that are linear in space the level surface is a plane, which three separate methods must then agree on.
TEST(IsoCut, FindsThePlaneThatAPolyhedronIsSlicedByInAnyParallelepiped) {
    std::mt19937 random(17);
    std::uniform_real_distribution<double> draw(-1, 1);
    IsoCut cut;
    for (int trial = 0; trial < 1000; ++trial) {
        const Matrix shape = Matrix::Identity() + 0.3 * Matrix::NullaryExpr([&] { return draw(random); });
        const Vector normal = trial % 10 == 0 ? shape.col(0).cross(shape.col(1)).normalized()
                                              : Vector(Vector::NullaryExpr([&] { return draw(random); })).normalized();
        const double small = 0.5 * std::pow(1e-7, std::abs(draw(random)));
        const double share = trial % 2 == 0 ? small : 1 - small;
        std::vector<Vector> corners(8);
        for (int corner = 0; corner < 8; ++corner) {
            corners[corner] = shape * (Eigen::Vector3i(corner % 2, corner / 2 % 2, corner / 4).cast<double>() -
                                       Vector::Constant(0.5));
        }
        std::vector<Polyhedron::Triangle> triangles;
        cut.clear();
        for (const auto& [a, b, c, d] : hexahedronSides) {
            triangles.insert(triangles.end(), {{a, b, c}, {a, c, d}});
            for (const int corner : {a, b, c, d}) {
                cut.addCorner(corners[corner], normal.dot(corners[corner]));
            }
            cut.endFace();
        }
        const Polyhedron cell(Vector::Zero(), corners, triangles);
        const Piece plane = cell.slice(normal, share, 1e-14, Vector::Zero());
        const Piece level = cut.pieceHolding(share, 1e-14);
        ASSERT_NEAR(cell.cut({plane.centre, normal}).volume / cell.volume(), share, 1e-12) << trial;
        ASSERT_LT((level.centre - plane.centre).norm(), 1e-7) << trial;
        ASSERT_LT((level.normal - normal).norm(), 1e-7) << trial;
        ASSERT_NEAR(level.area / plane.area, 1, 1e-5) << trial;
    }
}

TEST(IsoCut, ANearlyFullCellWithWarpedFacesKeepsAPieceThatRoundOffDoesNotTurn) {
    std::mt19937 random(19);
    std::uniform_real_distribution<double> draw(-0.15, 0.15);
    for (int trial = 0; trial < 200; ++trial) {
        std::array<Vector, 8> corners;
        for (int corner = 0; corner < 8; ++corner) {
            corners.at(corner) = Eigen::Vector3i(corner % 2, corner / 2 % 2, corner / 4).cast<double>() +
                                 Vector::NullaryExpr([&] { return draw(random) - 0.5; });
        }
        IsoCut cut;
        const Vector normal = Vector(1, 2, 3).normalized();
        for (const auto& side : hexahedronSides) {
            for (const int corner : side) {
                cut.addCorner(corners.at(corner), normal.dot(corners.at(corner)));
            }
            cut.endFace();
        }
        ASSERT_LT((cut.pieceHolding(1 - 1e-6, 1e-10).normal - normal).norm(), 1e-8) << trial;
    }
}

TEST(IsoCut, UniformValuesHaveNoSurface) {
    IsoCut cut;
    const std::array<Vector, 4> corners{Vector(-1, -1, -1), Vector::UnitX(), Vector::UnitY(), Vector::UnitZ()};
    for (const auto& face : std::array<std::array<int, 3>, 4>{{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}}) {
        for (const int corner : face) {
            cut.addCorner(corners.at(corner), 0.25);
        }
        cut.endFace();
    }
    EXPECT_FALSE(cut.pieceHolding(0.5, 1e-8).exists());
}

} // namespace vofcheck::surface
