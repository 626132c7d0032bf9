#include "manufactured/WavyLayers.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace vofcheck {

namespace {

TEST(WavyLayers, AreFreeOfDivergenceAndCarryTheirAlpha) {
    std::mt19937 random(40);
    std::uniform_real_distribution<double> share(0, 0.9);
    constexpr double step = 1e-5;
    for (int trial = 0; trial < 200; ++trial) {
        const WavyLayers layers{share(random), share(random), share(random), share(random), share(random), 0};
        const double x = share(random);
        const double z = share(random);
        const double time = share(random);
        const auto [u, w] = layers.at(x, z, time).velocity;
        EXPECT_NEAR(layers.at(x + step, z, time).velocity[0] - layers.at(x - step, z, time).velocity[0],
                    layers.at(x, z - step, time).velocity[1] - layers.at(x, z + step, time).velocity[1], 1e-11);
        EXPECT_NEAR(layers.at(x + u * step, z + w * step, time + step).alpha,
                    layers.at(x - u * step, z - w * step, time - step).alpha, 1e-11);
    }
}

// With flat layers u = (1 + 2 t) cos(pi z), and alpha falls at 3 pi / 4 in the middle.
TEST(WavyLayers, NeedTheForceThatCanBeWorkedOutByHandWhenTheyAreFlat) {
    const WavyLayers flat{1, 2, 0, 0, 1, 0};
    EXPECT_NEAR(flat.source(0.3, 0.25, 1, {{5, 5}, {7, 7}, 9, 0})[0], (5 * 2 + 7 * 3 * M_PI * M_PI) * std::sqrt(0.5),
                1e-10);
    EXPECT_NEAR(flat.source(0.3, 0.5, 1, {{3, 1}, {0, 0}, 9, 10})[1], 10 * 0.5 * 2 * 0.75 * M_PI, 1e-10);
}

} // namespace

} // namespace vofcheck
