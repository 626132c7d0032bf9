#include "geometry/Tetrahedron.hpp"

#include <algorithm>
#include <cmath>
#include <gtest/gtest.h>
#include <random>

namespace vofcheck {

TEST(Tetrahedron, SharesThatCanBeWorkedOutByHand) {
    EXPECT_DOUBLE_EQ(negativeShare({-1, 1, 1, 1}), 1.0 / 8);
    EXPECT_DOUBLE_EQ(negativeShare({-1, 1, -1, 1}), 0.5);
    EXPECT_DOUBLE_EQ(negativeShare({0, 0, 0, -1}), 1);
    EXPECT_DOUBLE_EQ(negativeShare({0, 0, 0, 1}), 0);
}

TEST(Tetrahedron, SharesAreBoundedAndAddUp) {
    std::mt19937 random(7);
    std::uniform_real_distribution<double> level(-1, 1);
    for (int trial = 0; trial < 5000; ++trial) {
        const double a = level(random);
        const double b = trial % 4 == 0 ? a : level(random);
        const double c = trial % 5 == 0 ? 0 : level(random);
        const double d = level(random);
        const double share = negativeShare({a, b, c, d});
        ASSERT_TRUE(share >= 0 && share <= 1);
        ASSERT_NEAR(share + negativeShare({-a, -b, -c, -d}), 1, 1e-12);
        const double middle = (a + d) / 2;
        ASSERT_NEAR(negativeShare({middle, b, c, d}) + negativeShare({a, b, c, middle}), 2 * share, 1e-12);
    }
}

} // namespace vofcheck
