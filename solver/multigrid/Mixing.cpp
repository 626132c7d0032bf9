#include "multigrid/Mixing.hpp"

#include "multigrid/Vectors.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

namespace vofcheck {

void Mixing::clear() {
    steps_.clear();
    scale_ = 0;
}

void Mixing::remember(const double* solution, const double* residual) {
    Step step;
    if (steps_.size() == depth_) {
        step = std::move(steps_.front());
        steps_.pop_front();
        for (Step& each : steps_) {
            each.overlaps.pop_front();
        }
    }
    step.solution.resize(lastSolution_.size());
    step.residual.resize(lastResidual_.size());
    for (std::size_t i = 0; i < lastSolution_.size(); ++i) {
        step.solution[i] = static_cast<float>(scale_ * (solution[i] - lastSolution_[i]));
        step.residual[i] = static_cast<float>(scale_ * (residual[i] - lastResidual_[i]));
    }
    steps_.push_back(std::move(step));
}

void Mixing::mix(double* solution, double* residual, std::size_t size) {
    if (scale_ > 0) {
        remember(solution, residual);
    }
    lastSolution_.assign(solution, solution + size);
    lastResidual_.assign(residual, residual + size);

    // One message carries the new overlaps, the residual's overlaps, and its size.
    const auto count = static_cast<Eigen::Index>(steps_.size());
    std::vector<double> sums(2 * count + 1);
    for (Eigen::Index i = 0; i < count; ++i) {
        sums[i] = dot(steps_[i].residual.data(), steps_.back().residual.data(), size);
        sums[count + i] = dot(steps_[i].residual.data(), residual, size);
    }
    sums.back() = sumOfMagnitudes(residual, size);
    ranks_.sum(sums);
    scale_ = sums.back() > 0 ? 1 / sums.back() : 0;
    if (count == 0) {
        return;
    }
    steps_.back().overlaps.assign(sums.begin(), sums.begin() + count);
    Eigen::MatrixXd gram(count, count);
    for (Eigen::Index i = 0; i < count; ++i) {
        for (Eigen::Index j = 0; j <= i; ++j) {
            gram(i, j) = gram(j, i) = steps_[i].overlaps[j];
        }
    }
    gram.diagonal() *= 1 + 1e-9;
    const Eigen::VectorXd weights = gram.ldlt().solve(Eigen::Map<Eigen::VectorXd>(&sums[count], count));
    for (Eigen::Index i = 0; i < count; ++i) {
        combine(solution, 1, -weights[i], steps_[i].solution.data(), size);
        combine(residual, 1, -weights[i], steps_[i].residual.data(), size);
    }
}

void Mixing::mix(float* solution, float* residual, std::size_t size) {
    std::vector<double> wideSolution(solution, solution + size);
    std::vector<double> wideResidual(residual, residual + size);
    mix(wideSolution.data(), wideResidual.data(), size);
    std::copy(wideSolution.begin(), wideSolution.end(), solution);
    std::copy(wideResidual.begin(), wideResidual.end(), residual);
}

} // namespace vofcheck
