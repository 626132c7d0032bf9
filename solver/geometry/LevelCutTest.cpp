#include "surface/LevelCut.hpp"

#include "geometry/Tetrahedron.hpp"

#include <algorithm>
#include <cmath>
#include <gtest/gtest.h>
#include <random>

namespace vofcheck {

// The initial alpha cuts tetrahedra by another method, so the two check each other.
TEST(LevelCut, FindsTheHeightOfAnyShareOfAnyTetrahedron) {
    std::mt19937 random(13);
    std::uniform_real_distribution<double> draw(0.01, 1);
    for (int trial = 0; trial < 2000; ++trial) {
        // From above it is a triangle with a fourth corner inside, which lies over the base or under it.
        std::array<double, 3> parts{draw(random), draw(random), draw(random)};
        std::array<double, 4> z{draw(random), draw(random), draw(random), draw(random)};
        z[1] = trial % 3 == 0 ? z[0] : z[1];
        const double mean = (z[0] + z[1] + z[2] + z[3]) / 4;
        const double whole = parts[0] + parts[1] + parts[2];
        const double gap = z[3] - (parts[0] * z[0] + parts[1] * z[1] + parts[2] * z[2]) / whole;
        if (std::abs(gap) < 0.01) {
            continue;
        }
        surface::LevelCut cut;
        cut.add({z[0] - mean, z[1] - mean, z[2] - mean}, -std::copysign(whole, gap));
        for (std::size_t i = 0; i < 3; ++i) {
            cut.add({z[(i + 1) % 3] - mean, z[(i + 2) % 3] - mean, z[3] - mean}, std::copysign(parts[i], gap));
        }
        const double share = std::pow(draw(random), 4);
        const double height = mean + cut.heightOf(share);
        ASSERT_NEAR(negativeShare({z[0] - height, z[1] - height, z[2] - height, z[3] - height}), share, 1e-12);
    }
}

TEST(LevelCut, TheMeanShareOfAnyTriangleIsTheMeanOfItsShares) {
    std::mt19937 random(5);
    std::uniform_real_distribution<double> draw(-1, 1);
    EXPECT_DOUBLE_EQ(surface::meanShareUnder({-1, 1, 1}, 0), 0.25);
    EXPECT_DOUBLE_EQ(surface::meanShareUnder({1, 1, 1}, 4), 0.75);
    for (int trial = 0; trial < 300; ++trial) {
        std::array<double, 3> z{draw(random), draw(random), draw(random)};
        z[1] = trial % 3 == 0 ? z[0] : z[1];
        const double rise = 2 * draw(random) * (trial % 2 == 0 ? 1 : 1e-14);
        constexpr int samples = 2000;
        double sum = 0;
        for (int sample = 0; sample < samples; ++sample) {
            const double level = rise * (sample + 0.5) / samples;
            sum += surface::meanShareUnder({z[0] - level, z[1] - level, z[2] - level}, 0);
        }
        ASSERT_NEAR(surface::meanShareUnder(z, rise), sum / samples, 1e-5);
    }
}

} // namespace vofcheck
