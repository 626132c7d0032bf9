#include "linear/Multigrid.hpp"

#include "linear/Vectorised.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>

namespace vofcheck {

namespace {

double knob(const char* name, double fallback) {
    const char* v = std::getenv(name);
    return v ? std::atof(v) : fallback;
}
const double kOmega = knob("K_OMEGA", 1.0), kPass0 = knob("K_PASS0", 3), kPass = knob("K_PASS", 3),
             kDepth = knob("K_DEPTH", 9), kSkip = knob("K_SKIP", 0), kV = knob("K_V", 1.5);

/// A Gauss-Seidel sweep from zero.
VOFCHECK_VECTORISED void sweepUp(const Rows& rows, const float* share, const float* inverse, const float* source,
                                 float* solution) {
    // Keeps a solution that decays away from its source out of the slow denormal numbers.
    constexpr float floor = 1e-25F;
    const int* cells = rows.cell.data();
    for (std::size_t cell = 0; cell < rows.middle.size(); ++cell) {
        float sum = source[cell] * inverse[cell] + floor;
        for (int entry = rows.start[cell]; entry < rows.middle[cell]; ++entry) {
            sum += share[entry] * solution[cells[entry]];
        }
        solution[cell] = sum;
    }
}

/// After that sweep the residual is what the higher cells bring. Adds it to each cell's group.
VOFCHECK_VECTORISED void restrictResidual(const Rows& rows, const float* share, const float* diagonal,
                                          const float* solution, const int* group, float* coarse) {
    const int* cells = rows.cell.data();
    for (std::size_t cell = 0; cell < rows.middle.size(); ++cell) {
        float sum = 0;
        for (int entry = rows.middle[cell]; entry < rows.start[cell + 1]; ++entry) {
            sum += share[entry] * solution[cells[entry]];
        }
        coarse[group[cell]] += diagonal[cell] * sum;
    }
}

VOFCHECK_VECTORISED void sweepDown(const Rows& rows, const float* share, const float* inverse, const float* source,
                                   float* solution) {
    const int* cells = rows.cell.data();
    for (std::size_t cell = rows.middle.size(); cell-- > 0;) {
        float sum = source[cell] * inverse[cell];
        for (int entry = rows.start[cell]; entry < rows.start[cell + 1]; ++entry) {
            sum += share[entry] * solution[cells[entry]];
        }
        solution[cell] = sum;
    }
}

/// In differences, because a nearly constant vector would otherwise cancel to nothing in single precision.
VOFCHECK_VECTORISED void multiplyCoarse(const Rows& rows, const float* share, const float* diagonal, const double* leak,
                                        const float* values, float* image) {
    const int* cells = rows.cell.data();
    for (std::size_t cell = 0; cell < rows.middle.size(); ++cell) {
        const float own = values[cell];
        float sum = 0;
        for (int entry = rows.start[cell]; entry < rows.start[cell + 1]; ++entry) {
            sum += share[entry] * (own - values[cells[entry]]);
        }
        image[cell] = diagonal[cell] * sum + static_cast<float>(leak[cell]) * own;
    }
}

VOFCHECK_VECTORISED double innerProduct(const std::vector<float>& a, const std::vector<float>& b) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (std::size_t i = 0; i < a.size(); ++i) {
        sum += static_cast<double>(a[i]) * b[i];
    }
    return sum;
}

} // namespace

Multigrid::Level::Level(const Network& matrix)
    : network(matrix), rows(matrix), share(rows.cell.size()), diagonal(matrix.size()), inverse(diagonal),
      source(diagonal), solution(diagonal) {}

void Multigrid::Level::refresh() {
    const std::vector<double> exact = network.diagonal();
    for (int cell = 0; cell < network.size(); ++cell) {
        const double reciprocal = exact[cell] > 0 ? 1 / exact[cell] : 0;
        diagonal[cell] = static_cast<float>(exact[cell]);
        inverse[cell] = static_cast<float>(reciprocal);
        for (int entry = rows.start[cell]; entry < rows.start[cell + 1]; ++entry) {
            share[entry] = static_cast<float>(network.weights[rows.edge[entry]] * reciprocal);
        }
    }
}

Multigrid::Multigrid(const Network& network, const Ranks& ranks) : ranks_(ranks) {
    const double smallEnough = std::max(100, 2 * ranks.count());
    levels_.emplace_back(network);
    for (double cells = ranks.total(network.size()); cells > smallEnough;) {
        Level& fine = levels_.back();
        Network coarse;
        Aggregation aggregation(fine.network, levels_.size() == 1 ? kPass0 : kPass, ranks, coarse);
        const double groups = ranks.total(coarse.size());
        if (groups > 0.9 * cells) {
            break;
        }
        cells = groups;
        fine.aggregation = std::move(aggregation);
        levels_.emplace_back(coarse_.emplace_back(std::move(coarse)));
    }
    std::vector<double> sizes(ranks.count(), 0);
    sizes[ranks.own()] = levels_.back().network.size();
    ranks.sum(sizes);
    coarsestStart_ = static_cast<int>(std::accumulate(sizes.begin(), sizes.begin() + ranks.own(), 0.0));
    coarsestSize_ = static_cast<int>(std::accumulate(sizes.begin(), sizes.end(), 0.0));
    refresh();
}

void Multigrid::refresh() {
    for (std::size_t depth = 0; depth < levels_.size(); ++depth) {
        Level& level = levels_[depth];
        level.refresh();
        if (level.aggregation) {
            level.aggregation->sumInto(level.network, coarse_[depth]);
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
    const Network& network = level.network;
    factor_.assign(static_cast<std::size_t>(n) * n, 0);
    const auto at = [&](int row, int column) -> double& { return factor_[row * n + column]; };
    std::vector<int> number(network.size());
    std::iota(number.begin(), number.end(), coarsestStart_);
    const std::vector<double> diagonal = network.diagonal();
    for (int cell = 0; cell < network.size(); ++cell) {
        at(number[cell], number[cell]) = diagonal[cell];
    }
    for (std::size_t edge = 0; edge < network.low.size(); ++edge) {
        at(number[network.high[edge]], number[network.low[edge]]) -= network.weights[edge];
    }
    fetchAcross(network, number.data(), ranks_, level.far);
    for (std::size_t link = 0; link < level.far.size(); ++link) {
        for (std::size_t face = 0; face < level.far[link].size(); ++face) {
            at(number[network.links[link].cells[face]], static_cast<int>(level.far[link][face])) -=
                network.links[link].weights[face];
        }
    }
    ranks_.sum(factor_);

    // The diagonal is stored as its reciprocal. A region without a pressure level has a zero pivot, and gets zero.
    for (int row = 0; row < n; ++row) {
        for (int column = 0; column <= row; ++column) {
            const double rest =
                at(row, column) - std::inner_product(&at(row, 0), &at(row, column), &at(column, 0), 0.0);
            at(row, column) = column < row                  ? rest * at(column, column)
                              : rest > 1e-11 * at(row, row) ? 1 / std::sqrt(rest)
                                                            : 0;
        }
    }
}

void Multigrid::solveCoarsest() {
    Level& level = levels_.back();
    if (factor_.empty()) {
        sweepUp(level.rows, level.share.data(), level.inverse.data(), level.source.data(), level.solution.data());
        sweepDown(level.rows, level.share.data(), level.inverse.data(), level.source.data(), level.solution.data());
        return;
    }
    const int n = coarsestSize_;
    std::vector<double> values(n, 0);
    std::copy(level.source.begin(), level.source.end(), values.begin() + coarsestStart_);
    ranks_.sum(values);
    for (int row = 0; row < n; ++row) {
        const double* line = &factor_[row * n];
        values[row] = (values[row] - std::inner_product(line, line + row, values.begin(), 0.0)) * line[row];
    }
    for (int row = n; row-- > 0;) {
        const double* line = &factor_[row * n];
        const double value = values[row] *= line[row];
        for (int column = 0; column < row; ++column) {
            values[column] -= line[column] * value;
        }
    }
    std::copy_n(values.begin() + coarsestStart_, level.solution.size(), level.solution.begin());
}

/// Calls for the solution across the links, and adds what it brings to `target`: times `sign`, and if that is negative,
/// relative to the cell's own.
void Multigrid::addFromLinks(Level& level, std::vector<float>& target, float sign) const {
    fetchAcross(level.network, level.solution.data(), ranks_, level.far);
    for (std::size_t index = 0; index < level.far.size(); ++index) {
        const Network::Link& link = level.network.links[index];
        for (std::size_t face = 0; face < link.cells.size(); ++face) {
            const double own = sign < 0 ? level.solution[link.cells[face]] : 0;
            target[link.cells[face]] += static_cast<float>(sign * link.weights[face] * (level.far[index][face] - own));
        }
    }
}

void Multigrid::cycleAt(std::size_t depth) {
    Level& level = levels_[depth];
    if (!level.aggregation) {
        solveCoarsest();
        return;
    }
    Level& next = levels_[depth + 1];
    const std::vector<int>& group = level.aggregation->group;
    const bool isLinked = !level.network.links.empty();
    sweepUp(level.rows, level.share.data(), level.inverse.data(), level.source.data(), level.solution.data());
    std::fill(next.source.begin(), next.source.end(), 0);
    restrictResidual(level.rows, level.share.data(), level.diagonal.data(), level.solution.data(), group.data(),
                     next.source.data());
    if (isLinked) {
        level.shifted.assign(group.size(), 0);
        addFromLinks(level, level.shifted, 1);
        for (std::size_t cell = 0; cell < group.size(); ++cell) {
            next.source[group[cell]] += level.shifted[cell];
        }
    }

    solveAt(depth + 1);
    const float omega = depth + 1 > kDepth ? kV : kOmega;
    for (std::size_t cell = 0; cell < group.size(); ++cell) {
        level.solution[cell] += omega * next.solution[group[cell]];
    }
    if (isLinked) {
        level.shifted = level.source;
        addFromLinks(level, level.shifted, 1);
    }
    sweepDown(level.rows, level.share.data(), level.inverse.data(), (isLinked ? level.shifted : level.source).data(),
              level.solution.data());
}

// The K-cycle (Notay and Vassilevski, Numer. Linear Algebra Appl. 15, 2008): two conjugate-gradient steps on each
// level.
void Multigrid::solveAt(std::size_t depth) {
    Level& level = levels_[depth];
    cycleAt(depth);
    if (!level.aggregation || depth > kDepth) {
        return;
    }
    const auto multiply = [&](std::vector<float>& image) {
        image.resize(level.solution.size());
        multiplyCoarse(level.rows, level.share.data(), level.diagonal.data(), level.network.leak.data(),
                       level.solution.data(), image.data());
        addFromLinks(level, image, -1);
    };
    multiply(level.firstImage);
    std::vector<double> first{innerProduct(level.solution, level.firstImage),
                              innerProduct(level.solution, level.source)};
    ranks_.sum(first);
    if (!(first[0] > 0)) {
        return;
    }
    const auto step = static_cast<float>(first[1] / first[0]);
    level.first = level.solution;
    for (std::size_t cell = 0; cell < level.source.size(); ++cell) {
        level.source[cell] -= step * level.firstImage[cell];
    }

    cycleAt(depth);
    multiply(level.image);
    std::vector<double> second{innerProduct(level.solution, level.image), innerProduct(level.solution, level.source),
                               innerProduct(level.solution, level.firstImage)};
    ranks_.sum(second);
    const double energy = second[0] - second[2] * second[2] / first[0];
    const auto ofSecond = static_cast<float>(energy > 1e-6 * second[0] ? second[1] / energy : 0);
    const auto ofFirst = static_cast<float>(step - ofSecond * second[2] / first[0]);
    for (std::size_t cell = 0; cell < level.source.size(); ++cell) {
        level.solution[cell] = ofFirst * level.first[cell] + ofSecond * level.solution[cell];
    }
}

const float* Multigrid::cycle() {
    cycleAt(0);
    return levels_.front().solution.data();
}

} // namespace vofcheck
