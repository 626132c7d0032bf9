#include "multigrid/LevelOrder.hpp"

#include "multigrid/SlicedMatrix.hpp"

#include <algorithm>
#include <gtest/gtest.h>
#include <numeric>
#include <random>

namespace vofcheck {

namespace {

/// Each cell draws up to `most` higher neighbours among the next `reach`, some of them twice.
GraphLaplacian randomGraph(int cells, int most, int reach, std::mt19937& random) {
    GraphLaplacian graph;
    graph.rowSum.resize(cells);
    for (int cell = 0; cell + 1 < cells; ++cell) {
        for (int edge = std::uniform_int_distribution(0, most)(random); edge > 0; --edge) {
            graph.low.push_back(cell);
            graph.high.push_back(std::uniform_int_distribution(cell + 1, std::min(cell + reach, cells - 1))(random));
        }
    }
    graph.weights = Padded<double>(static_cast<int>(graph.low.size()));
    return graph;
}

} // namespace

TEST(LevelOrder, NumberEveryCellOnceAndKeepEachEdgeAndItsDirection) {
    std::mt19937 random(21);
    for (int trial = 0; trial < 200; ++trial) {
        const GraphLaplacian given = randomGraph(trial, trial % 5, 1 + trial % 37, random);
        LevelOrder order(given);
        order.takeEdges(given);
        std::vector<double> names(given.size());
        std::iota(names.begin(), names.end(), 1);
        const std::vector<double> ours = order.inOurOrder(names.data());
        std::vector<double> back(names.size());
        order.bringOut(ours.data(), back.data());
        ASSERT_EQ(back, names) << trial;
        for (std::size_t edge = 0; edge < given.low.size(); ++edge) {
            ASSERT_EQ(ours[order.graph.low[edge]], names[given.low[edge]]) << trial;
            ASSERT_EQ(ours[order.graph.high[edge]], names[given.high[edge]]) << trial;
        }
    }
}

TEST(LevelOrder, FillTheColumnsOfASlicedMatrix) {
    std::mt19937 random(22);
    const GraphLaplacian given = randomGraph(20000, 6, 5000, random);
    LevelOrder order(given);
    order.takeEdges(given);
    const auto slotsForAnEntry = [&](const GraphLaplacian& graph, Order rows) {
        return static_cast<double>(SlicedMatrix(graph, false, rows).columns.size() * SlicedMatrix::width) /
               static_cast<double>(2 * given.low.size());
    };
    EXPECT_GT(slotsForAnEntry(given, Order::given), 1.7);
    EXPECT_LT(slotsForAnEntry(order.graph, Order::levels), 1.2);
}

TEST(LevelOrder, AreNotForALattice) {
    constexpr int side = 10;
    GraphLaplacian grid;
    grid.rowSum.resize(static_cast<std::size_t>(side) * side);
    for (int cell = 0; cell < grid.size(); ++cell) {
        for (const int far : {cell % side + 1 < side ? cell + 1 : grid.size(), cell + side}) {
            if (far < grid.size()) {
                grid.low.push_back(cell);
                grid.high.push_back(far);
            }
        }
    }
    std::mt19937 random(23);
    EXPECT_TRUE(isLattice(grid, Ranks()));
    EXPECT_FALSE(isLattice(randomGraph(1000, 4, 50, random), Ranks()));
}

} // namespace vofcheck
