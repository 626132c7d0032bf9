#include "plan/Decomposition.hpp"
#include "core/support/Testing.hpp"

namespace vofcheck {

TEST(Decomposition, MakesThickBlocks) {
    using testing::ElementsAre;
    EXPECT_THAT(partsAlongAxes(64, {1, 1, 1}, 0), ElementsAre(4, 4, 4));
    EXPECT_THAT(partsAlongAxes(32, {1, 0, 2}, 0), ElementsAre(4, 1, 8));
    EXPECT_THAT(partsAlongAxes(12, {100, 1, 1}, 0), ElementsAre(12, 1, 1));
    EXPECT_THAT(partsAlongAxes(7, {100, 1, 1}, 2), ElementsAre(1, 1, 7));
}

TEST(Decomposition, GivesEachRankABlockAndLeavesAnUnresolvedAxisWhole) {
    std::mt19937 random(9);
    for (int ranks = 1; ranks <= 4096; ++ranks) {
        std::array<double, 3> lengths{};
        std::ranges::generate(lengths, [&] { return std::lognormal_distribution()(random); });
        const std::size_t flat = random() % 3;
        lengths.at(flat) = 0;
        const std::array<int, 3> parts = partsAlongAxes(ranks, lengths, (flat + 1 + random() % 2) % 3);
        ASSERT_EQ(parts[0] * parts[1] * parts[2], ranks);
        ASSERT_EQ(parts.at(flat), 1) << ranks;
    }
}

} // namespace vofcheck
