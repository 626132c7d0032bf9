#include "multigrid/ConjugateGradient.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <gtest/gtest.h>
#include <numeric>
#include <random>
#include <tuple>

namespace vofcheck {

namespace {

/// A grid with a heavy ball in it, whose cells are numbered in order or at random, and with a pressure level at one
/// cell.
GraphLaplacian gridWithBall(int side, bool shuffled, std::mt19937& random) {
    std::vector<int> number(static_cast<std::size_t>(side) * side * side);
    std::iota(number.begin(), number.end(), 0);
    if (shuffled) {
        std::ranges::shuffle(number, random);
    }
    std::vector<std::tuple<int, int, double>> edges;
    for (int cell = 0; cell < std::ssize(number); ++cell) {
        const std::array place{cell % side, cell / side % side, cell / side / side};
        const bool isHeavy =
            std::hypot(place[0] - 0.5 * side, place[1] - 0.4 * side, place[2] - 0.5 * side) < 0.3 * side;
        for (int axis = 0, stride = 1; axis < 3; ++axis, stride *= side) {
            if (place.at(axis) + 1 < side) {
                const auto [low, high] = std::minmax(number[cell], number[cell + stride]);
                edges.emplace_back(low, high, (isHeavy ? 1e-3 : 1) * std::uniform_real_distribution(0.8, 1.2)(random));
            }
        }
    }
    std::ranges::sort(edges);
    GraphLaplacian graph;
    for (const auto& [low, high, weight] : edges) {
        graph.low.push_back(low);
        graph.high.push_back(high);
        graph.weights.push_back(weight);
    }
    graph.rowSum.assign(number.size(), 0);
    graph.rowSum[0] = 1;
    return graph;
}

/// The sum of the magnitudes of source - A solution, by the definition of a GraphLaplacian.
double trueResidual(const GraphLaplacian& graph, const std::vector<double>& solution, std::vector<double> rest) {
    for (std::size_t edge = 0; edge < graph.low.size(); ++edge) {
        const double flow = graph.weights[edge] * (solution[graph.low[edge]] - solution[graph.high[edge]]);
        rest[graph.low[edge]] -= flow;
        rest[graph.high[edge]] += flow;
    }
    rest[0] -= graph.rowSum[0] * solution[0];
    return std::accumulate(rest.begin(), rest.end(), 0.0,
                           [](double sum, double value) { return sum + std::abs(value); });
}

} // namespace

TEST(ConjugateGradient, MeetsItsToleranceInFewIterationsAtAnySizeAndNumbering) {
    std::mt19937 random(11);
    for (const int side : {2, 3, 7, 13, 32}) {
        for (const bool shuffled : {false, true}) {
            const Ranks ranks;
            ConjugateGradient method(ranks);
            method.graph = gridWithBall(side, shuffled, random);
            // Later solves keep the groups, and start from the earlier solutions.
            for (int solve = 0; solve < 3; ++solve) {
                method.update();
                std::vector<double> source(method.graph.size());
                std::ranges::generate(source, [&] { return std::normal_distribution()(random); });
                std::vector<double> residual = source;
                std::vector<double> solution(source.size());
                const double target = 1e-10 * static_cast<double>(source.size());
                EXPECT_LT(method.solve(solution.data(), residual.data(), target, 0, 1000).iterations, 45)
                    << side << shuffled;
                EXPECT_LT(trueResidual(method.graph, solution, source), 1.1 * target) << side << shuffled;
                for (double& weight : method.graph.weights) {
                    weight *= std::uniform_real_distribution(0.95, 1.05)(random);
                }
            }
        }
    }
}

} // namespace vofcheck
