#include "multigrid/Multigrid.hpp"

#include "multigrid/Vectors.hpp"

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

/// A constant on each group underestimates a smooth error, so the coarse correction is enlarged.
constexpr float overCorrection = 1.5;

/// A level this small is solved directly.
constexpr int fewCells = 100;

} // namespace

Multigrid::Level::Level(GraphLaplacian& conductances, const Ranks& sharers, bool isFinest, Order order)
    : graph(conductances), ranks(sharers), matrix(conductances, isFinest, order), source(graph.size()),
      solution(source), first(isFinest ? 0 : graph.size()), image(source), firstImage(first) {}

Multigrid::Multigrid(GraphLaplacian& graph, const Ranks& ranks, Order order) {
    levels_.emplace_back(graph, ranks, true, order);
    if (order == Order::levels) {
        smoother_.emplace(levels_.front().matrix);
    }
}

bool Multigrid::addGroups() {
    Level& fine = levels_.back();
    GraphLaplacian coarse;
    Aggregation aggregation(fine.graph, fine.ranks, coarse);
    if (fine.ranks.total(coarse.size() - 0.9 * fine.graph.size()) >= 0) {
        return false;
    }
    fine.aggregation = std::move(aggregation);
    levels_.emplace_back(coarse_.emplace_back(std::move(coarse)), fine.ranks, false);
    return true;
}

// A level is gathered once all of it costs a rank little beside its own cells, or once the ranks have almost no cells
// left to group. docs/performance.md works out what that costs on many ranks.
void Multigrid::coarsen() {
    while (levels_.size() > 1) {
        levels_.pop_back();
    }
    levels_.front().aggregation.reset();
    levels_.front().gathering.reset();
    coarse_.clear();
    if (const Ranks& ranks = levels_.front().ranks; ranks.count() > 1) {
        const auto cells = [&] { return ranks.total(levels_.back().graph.size()); };
        const double gathered = std::max({1500.0, 3.0 * ranks.count(), cells() / ranks.count() / 16});
        while (cells() > gathered && addGroups()) {
        }
        if (cells() > 10 * gathered) {
            return;
        }
        levels_.back().gathering.emplace(levels_.back().graph, ranks, coarse_.emplace_back());
        levels_.emplace_back(coarse_.back(), alone_, false);
    }
    while (levels_.back().graph.size() > fewCells && addGroups()) {
    }
}

void Multigrid::refresh(const double* diagonal, bool regroup) {
    // A preconditioner that is this far off serves as well as a new one.
    constexpr double drift = 0.02;
    Level& finest = levels_.front();
    const bool hasDrifted = finest.matrix.refreshExact(finest.graph, diagonal, drift);
    if (regroup) {
        coarsen();
    } else if (finest.ranks.total(hasDrifted ? 1 : 0) == 0) {
        return;
    }
    for (std::size_t depth = 0; depth < levels_.size(); ++depth) {
        Level& level = levels_[depth];
        level.matrix.refresh(level.graph);
        if (level.aggregation && !regroup) {
            level.aggregation->sumInto(level.graph, coarse_[depth]);
        } else if (level.gathering && !regroup) {
            level.gathering->sumInto(level.graph, coarse_[depth]);
        }
    }
    if (smoother_) {
        smoother_->refresh();
    }
    factorCoarsest();
}

// A larger level is one whose cells found no partners, because their edges are weak. Sweeps solve that.
void Multigrid::factorCoarsest() {
    const GraphLaplacian& graph = levels_.back().graph;
    const int n = graph.size();
    factor_.reset();
    if (n == 0 || n > 4 * fewCells || levels_.back().ranks.count() > 1) {
        return;
    }
    std::vector<double> matrix(static_cast<std::size_t>(n) * n, 0);
    const std::vector<double> diagonal = graph.diagonal();
    for (int cell = 0; cell < n; ++cell) {
        matrix[cell * n + cell] = diagonal[cell];
    }
    for (int edge = 0; edge < static_cast<int>(graph.low.size()); ++edge) {
        matrix[graph.high[edge] * n + graph.low[edge]] -= graph.weights[edge];
    }
    factor_.emplace(matrix, n);
}

void Multigrid::solveCoarsest() {
    Level& level = levels_.back();
    if (!factor_) {
        level.matrix.sweepUp(level.source.data(), level.solution.data(), level.image.data());
        level.matrix.sweepDown(level.source.data(), level.solution.data());
        return;
    }
    std::vector<double> values(level.source.data(), level.source.data() + level.graph.size());
    factor_->solve(values);
    std::copy(values.begin(), values.end(), level.solution.data());
}

void Multigrid::addLinksToImage(Level& level) const {
    forEachLinkFace(level, level.solution, [&](int cell, double weight, double across) {
        level.image[cell] += static_cast<float>(weight * across);
    });
}

const Padded<float>& Multigrid::sourceWithLinks(Level& level) const {
    if (level.graph.links.empty()) {
        return level.source;
    }
    level.image = level.source;
    addLinksToImage(level);
    return level.image;
}

void Multigrid::correctAt(std::size_t depth, const Padded<float>& residual) {
    Level& level = levels_[depth];
    Level& next = levels_[depth + 1];
    level.aggregation->collect(residual, next.source);
    solveAt(depth + 1);
    vectorised([&, group = level.aggregation->group.data(), size = level.graph.size()] {
#pragma omp simd
        for (int cell = 0; cell < size; ++cell) {
            level.solution[cell] += overCorrection * next.solution[group[cell]];
        }
    });
}

void Multigrid::cycleAt(std::size_t depth) {
    Level& level = levels_[depth];
    if (depth + 1 == levels_.size()) {
        solveCoarsest();
        return;
    }
    Level& next = levels_[depth + 1];
    if (level.gathering) {
        level.gathering->collect(level.source, next.source);
        solveAt(depth + 1);
        level.gathering->takeOwn(next.solution, level.solution);
    } else if (level.aggregation) {
        level.matrix.sweepUp(level.source.data(), level.solution.data(), level.image.data());
        addLinksToImage(level);
        correctAt(depth, level.image);
        level.matrix.sweepDown(sourceWithLinks(level).data(), level.solution.data());
    }
}

// The K-cycle (Notay and Vassilevski, Numer. Linear Algebra Appl. 15, 2008): two conjugate-gradient steps on each
// level. That doubles the visits to the next, so of the levels that need messages only the first two take it.
void Multigrid::solveAt(std::size_t depth) {
    Level& level = levels_[depth];
    cycleAt(depth);
    if (!level.aggregation || (depth > 2 && level.ranks.count() > 1)) {
        return;
    }
    const int size = level.graph.size();
    const auto withSolution = [&](const Padded<float>& values) {
        return dot(level.solution.data(), values.data(), size);
    };
    multiplyAt(level, level.solution, level.firstImage);
    std::vector<double> first{withSolution(level.firstImage), withSolution(level.source)};
    level.ranks.sum(first);
    if (!(first[0] > 0)) {
        return;
    }
    const auto step = static_cast<float>(first[1] / first[0]);
    std::swap(level.first, level.solution);
    combine(level.source.data(), 1, -step, level.firstImage.data(), size);

    cycleAt(depth);
    multiplyAt(level, level.solution, level.image);
    std::vector<double> second{withSolution(level.image), withSolution(level.source), withSolution(level.firstImage)};
    level.ranks.sum(second);
    const double energy = second[0] - second[2] * second[2] / first[0];
    const auto ofSecond = static_cast<float>(energy > 1e-6 * second[0] ? second[1] / energy : 0);
    const auto ofFirst = static_cast<float>(step - ofSecond * second[2] / first[0]);
    combine(level.solution.data(), ofSecond, ofFirst, level.first.data(), size);
}

// Steps after the coarse correction do as well as steps on both sides of it, and need no residual.
const float* Multigrid::cycle() {
    // With two, a solve takes as long, and leaves a rougher residual, which slows a host's MULES limiter.
    constexpr int steps = 3;
    Level& level = levels_.front();
    if (!smoother_ || !level.aggregation) {
        return symmetricCycle();
    }
    std::fill_n(level.solution.data(), level.graph.size(), 0);
    correctAt(0, level.source);
    smoother_->start(level.solution);
    for (int step = 0; step < steps; ++step) {
        smoother_->step(sourceWithLinks(level), level.solution);
    }
    return level.solution.data();
}

const float* Multigrid::symmetricCycle() {
    cycleAt(0);
    return levels_.front().solution.data();
}

} // namespace vofcheck
