#include "multigrid/ConjugateGradient.hpp"

#include "multigrid/Mixing.hpp"

#include <algorithm>
#include <array>
#include <barrier>
#include <cmath>
#include <gtest/gtest.h>
#include <map>
#include <numeric>
#include <random>
#include <thread>
#include <tuple>

namespace vofcheck {

namespace {

using Edges = std::vector<std::tuple<int, int, double>>;

/// A grid with a heavy ball in it. Each `run` consecutive cells are numbered at random among themselves. The vertical
/// edges are `flatness` times as strong as the others.
Edges gridWithBall(int side, int run, std::mt19937& random, double flatness = 1) {
    std::vector<int> number(static_cast<std::size_t>(side) * side * side);
    std::iota(number.begin(), number.end(), 0);
    for (std::ptrdiff_t first = 0; run > 1 && first < std::ssize(number); first += run) {
        std::shuffle(number.begin() + first, number.begin() + std::min(first + run, std::ssize(number)), random);
    }
    Edges edges;
    for (int cell = 0; cell < std::ssize(number); ++cell) {
        const std::array place{cell % side, cell / side % side, cell / side / side};
        const bool isHeavy =
            std::hypot(place[0] - 0.5 * side, place[1] - 0.4 * side, place[2] - 0.5 * side) < 0.3 * side;
        for (int axis = 0, stride = 1; axis < 3; ++axis, stride *= side) {
            if (place.at(axis) + 1 < side) {
                const auto [low, high] = std::minmax(number[cell], number[cell + stride]);
                const double weight = (isHeavy ? 1e-3 : 1) * (axis == 2 ? flatness : 1);
                edges.emplace_back(low, high, weight * std::uniform_real_distribution(0.8, 1.2)(random));
            }
        }
    }
    std::ranges::sort(edges);
    return edges;
}

void setGraph(GraphLaplacian& graph, const Edges& edges, const std::vector<double>& rowSum) {
    graph.low.clear();
    graph.high.clear();
    graph.weights = Padded<double>(static_cast<int>(edges.size()));
    for (const auto& [low, high, weight] : edges) {
        graph.weights[std::ssize(graph.low)] = weight;
        graph.low.push_back(low);
        graph.high.push_back(high);
    }
    graph.rowSum = rowSum;
}

std::vector<double> randomSource(std::size_t size, std::mt19937& random) {
    std::vector<double> source(size);
    std::ranges::generate(source, [&] { return std::normal_distribution()(random); });
    return source;
}

/// source - A solution, by the definition of a GraphLaplacian.
std::vector<double> trueResidual(const Edges& edges, const std::vector<double>& rowSum,
                                 const std::vector<double>& solution, std::vector<double> rest) {
    for (const auto& [low, high, weight] : edges) {
        const double flow = weight * (solution[low] - solution[high]);
        rest[low] -= flow;
        rest[high] += flow;
    }
    for (std::size_t cell = 0; cell < rest.size(); ++cell) {
        rest[cell] -= rowSum[cell] * solution[cell];
    }
    return rest;
}

double sizeOf(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0,
                           [](double sum, double value) { return sum + std::abs(value); });
}

/// Ranks as threads.
struct Post {
    explicit Post(int ranks) : barrier(ranks), letters(ranks), terms(ranks) {}

    std::barrier<> barrier;
    std::vector<std::map<int, std::vector<double>>> letters; ///< By sender, and then by receiver.
    std::vector<std::vector<double>> terms;
};

struct ThreadRanks final : Ranks {
    ThreadRanks(Post& shared, int index) : post(shared), rank(index) {}

    int count() const override { return static_cast<int>(post.terms.size()); }
    int own() const override { return rank; }

    void swap(LinkValues& values) const override {
        for (std::size_t link = 0; link < values.size(); ++link) {
            post.letters[rank][partners[link]] = values[link];
        }
        post.barrier.arrive_and_wait();
        for (std::size_t link = 0; link < values.size(); ++link) {
            values[link] = post.letters[partners[link]].at(rank);
        }
        post.barrier.arrive_and_wait();
    }

    void sum(std::vector<double>& values) const override {
        post.terms[rank] = values;
        post.barrier.arrive_and_wait();
        std::ranges::fill(values, 0);
        for (const std::vector<double>& term : post.terms) {
            std::ranges::transform(values, term, values.begin(), std::plus());
        }
        post.barrier.arrive_and_wait();
    }

    Post& post;
    int rank;
    std::vector<int> partners;
};

/// Solves on a cube of `parts` ranks a side. Returns the iterations.
int solveInParts(int side, int parts, const Edges& edges, const std::vector<double>& rowSum,
                 const std::vector<double>& source, std::vector<double>& solution) {
    const auto rankOf = [&](int cell) {
        return cell % side * parts / side +
               parts * (cell / side % side * parts / side + parts * (cell / side / side * parts / side));
    };
    std::vector<std::vector<int>> cells(static_cast<std::size_t>(parts) * parts * parts);
    std::vector<int> local;
    for (int cell = 0; cell < std::ssize(source); ++cell) {
        local.push_back(static_cast<int>(cells[rankOf(cell)].size()));
        cells[rankOf(cell)].push_back(cell);
    }
    Post post(static_cast<int>(cells.size()));
    int iterations = 0;
    const auto work = [&](int rank) {
        const auto own = [&](const std::vector<double>& all) {
            std::vector<double> part(cells[rank].size());
            std::ranges::transform(cells[rank], part.begin(), [&](int cell) { return all[cell]; });
            return part;
        };
        Edges inner;
        std::map<int, GraphLaplacian::Link> links;
        for (const auto& [low, high, weight] : edges) {
            if (rankOf(low) == rank && rankOf(high) == rank) {
                inner.emplace_back(local[low], local[high], weight);
            } else if (rankOf(low) == rank || rankOf(high) == rank) {
                GraphLaplacian::Link& link = links[rankOf(low) + rankOf(high) - rank];
                link.cells.push_back(local[rankOf(low) == rank ? low : high]);
                link.weights.push_back(weight);
            }
        }
        ThreadRanks ranks(post, rank);
        ConjugateGradient method(ranks);
        setGraph(method.graph, inner, own(rowSum));
        for (const auto& [partner, link] : links) {
            ranks.partners.push_back(partner);
            method.graph.links.push_back(link);
        }
        method.update(method.graph.diagonal().data());
        std::vector<double> residual = own(source);
        std::vector<double> part(residual.size());
        const int taken = method.solve(part.data(), residual.data(), {1e-8 * sizeOf(source), 0, 200}).iterations;
        for (std::size_t cell = 0; cell < part.size(); ++cell) {
            solution[cells[rank][cell]] = part[cell];
        }
        if (rank == 0) {
            iterations = taken;
        }
    };
    std::vector<std::jthread> threads;
    threads.reserve(cells.size());
    for (int rank = 0; rank < std::ssize(cells); ++rank) {
        threads.emplace_back(work, rank);
    }
    threads.clear();
    return iterations;
}

} // namespace

TEST(ConjugateGradient, MeetsItsToleranceInFewIterationsAtAnySizeAndNumbering) {
    std::mt19937 random(11);
    for (const int side : {2, 3, 7, 13, 32}) {
        for (const bool shuffled : {false, true}) {
            const Ranks ranks;
            ConjugateGradient method(ranks);
            Edges edges = gridWithBall(side, shuffled ? side * side * side : 1, random);
            // Two cells may share two faces. The pressure has its level at one cell, or at a whole side.
            edges.push_back(edges.front());
            std::vector<double> rowSum(static_cast<std::size_t>(side) * side * side, 0);
            std::fill_n(rowSum.begin(), side == 13 ? side * side : 1, 10);
            // Later solves keep the groups, and start from the earlier solutions.
            for (int solve = 0; solve < 3; ++solve) {
                setGraph(method.graph, edges, rowSum);
                method.update(method.graph.diagonal().data());
                const std::vector<double> source = randomSource(rowSum.size(), random);
                std::vector<double> residual = source;
                std::vector<double> solution(source.size());
                const double target = 1e-10 * static_cast<double>(source.size());
                EXPECT_LT(method.solve(solution.data(), residual.data(), {target, 0, 1000}).iterations, 45)
                    << side << shuffled;
                EXPECT_LT(sizeOf(trueResidual(edges, rowSum, solution, source)), 1.1 * target) << side << shuffled;
                for (auto& [low, high, weight] : edges) {
                    weight *= std::uniform_real_distribution(0.95, 1.05)(random);
                }
            }
        }
    }
}

TEST(ConjugateGradient, TakesAboutAsManyIterationsOnSixtyFourRanksAsOnOne) {
    constexpr int side = 26;
    // The second numbering is no lattice.
    for (const int run : {1, 2}) {
        std::mt19937 random(5);
        const Edges edges = gridWithBall(side, run, random);
        std::vector<double> rowSum(static_cast<std::size_t>(side) * side * side, 0);
        std::fill_n(rowSum.begin(), side, 10);
        const std::vector<double> source = randomSource(rowSum.size(), random);
        std::vector<double> solution(source.size());
        const int alone = solveInParts(side, 1, edges, rowSum, source, solution);
        for (const int parts : {2, 4}) {
            std::ranges::fill(solution, 0);
            EXPECT_LE(solveInParts(side, parts, edges, rowSum, source, solution), 1.5 * alone) << run << ' ' << parts;
            EXPECT_LT(sizeOf(trueResidual(edges, rowSum, solution, source)), 1.1e-8 * sizeOf(source)) << parts;
        }
    }
}

TEST(ConjugateGradient, IsNoSlowerOnFlatCellsThanOnCubesWhereTheMeshIsNoLattice) {
    constexpr int side = 24;
    std::mt19937 random(3);
    std::vector<double> rowSum(static_cast<std::size_t>(side) * side * side, 0);
    std::fill_n(rowSum.begin(), side * side, 10);
    const std::vector<double> source = randomSource(rowSum.size(), random);
    const auto iterationsAt = [&](double flatness) {
        const Edges edges = gridWithBall(side, side, random, flatness);
        std::vector<double> solution(source.size());
        const int iterations = solveInParts(side, 1, edges, rowSum, source, solution);
        EXPECT_LT(sizeOf(trueResidual(edges, rowSum, solution, source)), 1.1e-8 * sizeOf(source)) << flatness;
        return iterations;
    };
    EXPECT_LE(iterationsAt(1000), iterationsAt(1));
}

TEST(ConjugateGradient, SolvesTheCallersProductWhileTheEdgesChange) {
    constexpr int side = 12;
    std::mt19937 random(8);
    const Ranks ranks;
    ConjugateGradient method(ranks);
    const std::vector<double> rowSum(static_cast<std::size_t>(side) * side * side, 1e-3);
    const std::vector<double> zero(rowSum.size(), 0);
    for (int solve = 0; solve < 3; ++solve) {
        Edges edges = gridWithBall(side, side, random);
        method.forgetEdges();
        setGraph(method.graph, edges, rowSum);
        method.update(method.graph.diagonal().data());
        for (auto& [low, high, weight] : edges) {
            weight *= std::uniform_real_distribution(0.8, 1.2)(random);
        }
        const auto product = [&](const double* values, double* image) {
            std::ranges::transform(trueResidual(edges, rowSum, {values, values + zero.size()}, zero), image,
                                   std::negate());
        };
        const std::vector<double> source = randomSource(rowSum.size(), random);
        std::vector<double> residual = source;
        std::vector<double> solution(source.size());
        EXPECT_LT(method.solve(solution.data(), residual.data(), {1e-9 * sizeOf(source), 0, 99}, product).iterations,
                  30);
        EXPECT_LT(sizeOf(trueResidual(edges, rowSum, solution, source)), 1.1e-9 * sizeOf(source));
    }
}

TEST(ConjugateGradient, GivesOtherSolversASymmetricPreconditionerAtAnyNumbering) {
    // With only two levels, no Krylov steps bend the cycle.
    constexpr int side = 7;
    std::mt19937 random(4);
    for (const int run : {1, side}) {
        const Ranks ranks;
        ConjugateGradient method(ranks);
        const std::vector<double> rowSum(static_cast<std::size_t>(side) * side * side, 0.01);
        const Edges edges = gridWithBall(side, run, random);
        setGraph(method.graph, edges, rowSum);
        method.update(method.graph.diagonal().data());
        const std::vector<double> a = randomSource(rowSum.size(), random);
        const std::vector<double> b = randomSource(rowSum.size(), random);
        std::vector<double> ofA(a.size());
        std::vector<double> ofB(b.size());
        method.precondition(ofA.data(), a.data());
        method.precondition(ofB.data(), b.data());
        const auto product = [](const std::vector<double>& x, const std::vector<double>& y) {
            return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
        };
        EXPECT_NEAR(product(ofA, b), product(a, ofB), 1e-5 * product(ofA, a)) << run;
        EXPECT_LT(sizeOf(trueResidual(edges, rowSum, ofA, a)), 0.6 * sizeOf(a)) << run;
    }
}

TEST(Mixing, SolvesALinearSystemWhosePlainIterationDiverges) {
    std::mt19937 random(2);
    const Edges edges = gridWithBall(2, 1, random);
    const std::vector<double> rowSum(8, 1);
    const std::vector<double> source = randomSource(rowSum.size(), random);
    const Ranks ranks;
    for (const bool mixes : {true, false}) {
        Mixing mixing(ranks, 8);
        std::vector<double> solution(source.size(), 0);
        for (int iteration = 0; iteration < 16; ++iteration) {
            std::vector<double> residual = trueResidual(edges, rowSum, solution, source);
            if (mixes) {
                mixing.mix(solution.data(), residual.data(), solution.size());
            }
            std::ranges::transform(solution, residual, solution.begin(), std::plus());
        }
        const double left = sizeOf(trueResidual(edges, rowSum, solution, source));
        EXPECT_TRUE(mixes ? left < 1e-6 : left > 1e3) << left;
    }
}

} // namespace vofcheck
