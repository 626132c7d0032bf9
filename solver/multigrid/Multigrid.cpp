#include "multigrid/Multigrid.hpp"

#include "multigrid/Vectorised.hpp"

#include <algorithm>
#include <cmath>

#include <numeric>

namespace vofcheck {

namespace {

/// A constant on each group underestimates a smooth error, so the coarse correction is enlarged.
constexpr float overCorrection = 1.5;

/// Three pairings give groups of eight cells.
constexpr int pairings = 3;

VOFCHECK_VECTORISED double innerProduct(const Padded<float>& a, const Padded<float>& b, int size) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < size; ++i) {
        sum += static_cast<double>(a[i]) * b[i];
    }
    return sum;
}

} // namespace

Multigrid::Level::Level(const GraphLaplacian& conductances, bool isFinest)
    : graph(conductances), matrix(conductances, isFinest), source(graph.size()), solution(source),
      first(isFinest ? 0 : graph.size()), image(first), firstImage(first) {}

Multigrid::Multigrid(const GraphLaplacian& graph, const Ranks& ranks) : ranks_(ranks) {
    levels_.emplace_back(graph, true);
    refresh(true);
}

void Multigrid::coarsen() {
    const Ranks& ranks = ranks_;
    const GraphLaplacian& graph = levels_.front().graph;
    const double smallEnough = std::max(100, 2 * ranks.count());
    while (levels_.size() > 1) {
        levels_.pop_back();
    }
    levels_.front().aggregation.reset();
    coarse_.clear();
    factor_.reset();
    for (double cells = ranks.total(graph.size()); cells > smallEnough;) {
        Level& fine = levels_.back();
        GraphLaplacian coarse;
        Aggregation aggregation(fine.graph, pairings, ranks, coarse);
        const double groups = ranks.total(coarse.size());
        if (groups > 0.9 * cells) {
            break;
        }
        cells = groups;
        fine.aggregation = std::move(aggregation);
        levels_.emplace_back(coarse_.emplace_back(std::move(coarse)), false);
    }
    std::vector<double> sizes(ranks.count(), 0);
    sizes[ranks.own()] = levels_.back().graph.size();
    ranks.sum(sizes);
    coarsestStart_ = static_cast<int>(std::accumulate(sizes.begin(), sizes.begin() + ranks.own(), 0.0));
    coarsestSize_ = static_cast<int>(std::accumulate(sizes.begin(), sizes.end(), 0.0));
}

void Multigrid::refresh(bool regroup) {
    // A preconditioner that is this far off serves as well as a new one.
    constexpr double drift = 0.02;
    const bool hasDrifted = levels_.front().matrix.refreshExact(levels_.front().graph, drift);
    if (regroup) {
        coarsen();
    } else if (ranks_.total(hasDrifted ? 1 : 0) == 0) {
        return;
    }
    for (std::size_t depth = 0; depth < levels_.size(); ++depth) {
        Level& level = levels_[depth];
        level.matrix.refresh(level.graph);
        if (level.aggregation) {
            level.aggregation->sumInto(level.graph, coarse_[depth]);
        }
    }
    factorCoarsest();
}

void Multigrid::factorCoarsest() {
    // Cells stay unpaired when their edges are weak beside their diagonal, and then a sweep solves them.
    constexpr int largestDense = 1000;
    const int n = coarsestSize_;
    if (n > largestDense) {
        return;
    }
    Level& level = levels_.back();
    const GraphLaplacian& graph = level.graph;
    std::vector<double> matrix(static_cast<std::size_t>(n) * n, 0);
    const auto at = [&](int row, int column) -> double& { return matrix[row * n + column]; };
    std::vector<int> number(graph.size());
    std::iota(number.begin(), number.end(), coarsestStart_);
    const std::vector<double> diagonal = graph.diagonal();
    for (int cell = 0; cell < graph.size(); ++cell) {
        at(number[cell], number[cell]) = diagonal[cell];
    }
    for (std::size_t edge = 0; edge < graph.low.size(); ++edge) {
        at(number[graph.high[edge]], number[graph.low[edge]]) -= graph.weights[edge];
    }
    fetchAcross(graph, number.data(), ranks_, level.far);
    for (std::size_t link = 0; link < level.far.size(); ++link) {
        for (std::size_t face = 0; face < level.far[link].size(); ++face) {
            at(number[graph.links[link].cells[face]], static_cast<int>(level.far[link][face])) -=
                graph.links[link].weights[face];
        }
    }
    ranks_.sum(matrix);
    factor_.emplace(matrix, n);
}

void Multigrid::solveCoarsest() {
    Level& level = levels_.back();
    if (!factor_) {
        level.matrix.sweepUp(level.source, level.solution, nullptr, nullptr);
        level.matrix.sweepDown(level.source, level.solution);
        return;
    }
    std::vector<double> values(coarsestSize_, 0);
    std::copy_n(level.source.data(), level.graph.size(), values.begin() + coarsestStart_);
    ranks_.sum(values);
    factor_->solve(values);
    std::copy_n(values.begin() + coarsestStart_, level.graph.size(), level.solution.data());
}

void Multigrid::cycleAt(std::size_t depth) {
    Level& level = levels_[depth];
    if (!level.aggregation) {
        solveCoarsest();
        return;
    }
    Level& next = levels_[depth + 1];
    const std::vector<int>& group = level.aggregation->group;
    std::fill_n(next.source.data(), next.graph.size(), 0);
    level.matrix.sweepUp(level.source, level.solution, group.data(), next.source.data());
    forEachLinkFace(level, level.solution,
                    [&](int cell, double weight, double across) { next.source[group[cell]] += weight * across; });

    solveAt(depth + 1);

    for (int cell = 0; cell < level.graph.size(); ++cell) {
        level.solution[cell] += overCorrection * next.solution[group[cell]];
    }
    if (level.graph.links.empty()) {
        level.matrix.sweepDown(level.source, level.solution);
        return;
    }
    level.image = level.source;
    forEachLinkFace(level, level.solution,
                    [&](int cell, double weight, double across) { level.image[cell] += weight * across; });
    level.matrix.sweepDown(level.image, level.solution);
}

// The K-cycle (Notay and Vassilevski, Numer. Linear Algebra Appl. 15, 2008): two conjugate-gradient steps on each
// level.
void Multigrid::solveAt(std::size_t depth) {
    Level& level = levels_[depth];
    cycleAt(depth);
    if (!level.aggregation) {
        return;
    }
    const int size = level.graph.size();
    const auto withSolution = [&](const Padded<float>& values) { return innerProduct(level.solution, values, size); };
    multiplyAt(level, level.solution, level.firstImage);
    std::vector<double> first{withSolution(level.firstImage), withSolution(level.source)};
    ranks_.sum(first);
    if (!(first[0] > 0)) {
        return;
    }
    const auto step = static_cast<float>(first[1] / first[0]);
    level.first = level.solution;
    for (int cell = 0; cell < size; ++cell) {
        level.source[cell] -= step * level.firstImage[cell];
    }

    cycleAt(depth);
    multiplyAt(level, level.solution, level.image);
    std::vector<double> second{withSolution(level.image), withSolution(level.source), withSolution(level.firstImage)};
    ranks_.sum(second);
    const double energy = second[0] - second[2] * second[2] / first[0];
    const auto ofSecond = static_cast<float>(energy > 1e-6 * second[0] ? second[1] / energy : 0);
    const auto ofFirst = static_cast<float>(step - ofSecond * second[2] / first[0]);
    for (int cell = 0; cell < size; ++cell) {
        level.solution[cell] = ofFirst * level.first[cell] + ofSecond * level.solution[cell];
    }
}

const float* Multigrid::cycle() {
    cycleAt(0);
    return levels_.front().solution.data();
}

} // namespace vofcheck
