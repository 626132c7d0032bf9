#include "surface/QuadricFit.hpp"

#include <gtest/gtest.h>
#include <random>

namespace vofcheck::surface {

TEST(QuadricFit, FindsAnySphereFromAnyPointsOnIt) {
    std::mt19937 random(17);
    std::uniform_real_distribution<double> draw(-1, 1);
    const auto anyVector = [&] { return Vector{draw(random), draw(random), draw(random)}; };
    for (int trial = 0; trial < 300; ++trial) {
        const double radius = std::pow(10, 1.3 + draw(random));
        const double sense = trial % 2 == 0 ? 1 : -1;
        const Vector centre = 100 * anyVector();
        const Vector outward = anyVector().normalized();
        const Vector near = centre + radius * outward + 0.1 * anyVector();
        QuadricFit fit(near, (sense * outward + 0.2 * anyVector()).normalized(), Vector::Zero(), 1);
        for (int count = 0; count < 30; ++count) {
            const Vector at = centre + radius * (near + 2 * anyVector() - centre).normalized();
            fit.add(at, {at, outward, at, 1.1 + draw(random), 0, 1, 0}, 1);
        }
        const Quadric found = fit.solve(0).value_or(Quadric());
        ASSERT_NEAR(found.curvature() * radius, 2 * sense, 1e-3);
        ASSERT_NEAR((found.origin - centre).norm(), radius, 1e-4);
    }
}

TEST(QuadricFit, WaterCountsByItsVolumeWhetherItsCellHasAPieceOrNot) {
    QuadricFit fit(Vector::Zero(), Vector::UnitZ(), Vector::UnitY(), 1);
    EXPECT_FALSE(fit.solve(0));
    for (int column = -4; column <= 4; ++column) {
        const Vector at(column, 0, 0);
        fit.add(at, {at, Vector::UnitZ(), at, 1, -0.1, 1, 0}, 1);
        fit.add(at, {at, Vector::UnitZ(), at, 0, 0.3 - 0.01 * column * column, 1, 0}, 1);
    }
    const Quadric found = fit.solve(0).value_or(Quadric());
    EXPECT_NEAR(found.origin.z(), 0.2, 1e-3);
    EXPECT_NEAR(found.curvature(), 0.02, 2e-4);
}

} // namespace vofcheck::surface
