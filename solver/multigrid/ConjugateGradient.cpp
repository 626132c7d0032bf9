#include "multigrid/ConjugateGradient.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

constexpr std::size_t keptSolutions = 8;

/// Takes the step, hands the residual to the multigrid, and returns the sum of its magnitudes.
double advance(double step, const double* direction, const double* image, double* solution, double* residual,
               double scale, float* input, std::size_t size) {
    return sumOf(size, [=](std::size_t i) {
        solution[i] += step * direction[i];
        residual[i] -= step * image[i];
        input[i] = static_cast<float>(scale * residual[i]);
        return std::abs(residual[i]);
    });
}

} // namespace

void ConjugateGradient::takeEdges() {
    if (ranks_.total(size_ == graph.rowSum.size() ? 0 : 1) > 0) {
        earlier_.clear();
        order_ = isLattice(graph, ranks_) ? std::nullopt : std::optional(LevelOrder(graph));
    }
    if (order_) {
        order_->takeEdges(graph);
        multigrid_.emplace(order_->graph, ranks_, Order::levels);
    } else {
        multigrid_.emplace(graph, ranks_, Order::given);
    }
    size_ = graph.rowSum.size();
    direction_ = image_ = Padded<double>(graph.size());
}

void ConjugateGradient::update(const double* diagonal) {
    // Choosing groups costs about as much as this many iterations.
    constexpr double costOfGroups = 10;
    const bool regroup = !multigrid_ || wasted_ > costOfGroups;
    if (!multigrid_) {
        takeEdges();
    }
    std::vector<double> inOrder;
    if (order_) {
        order_->takeConductances(graph);
        inOrder = order_->inOurOrder(diagonal);
        diagonal = inOrder.data();
    }
    multigrid_->refresh(diagonal, regroup);
    if (regroup) {
        freshIterations_ = freshDigits_ = wasted_ = 0;
    }
}

void ConjugateGradient::account(int iterations, double digits) {
    // In a LevelOrder, one solve has too few iterations to show what a digit costs.
    const double enoughDigits = order_ ? 12 : 2;
    if (digits > 2 && freshDigits_ < enoughDigits) {
        freshIterations_ += iterations;
        freshDigits_ += digits;
    } else if (digits > 2) {
        wasted_ = std::max(wasted_ + iterations - freshIterations_ / freshDigits_ * digits, 0.0);
    }
}

std::vector<double> ConjugateGradient::dotsWith(std::vector<float> Earlier::*part, const double* values) const {
    std::vector<double> sums;
    for (const Earlier& each : earlier_) {
        sums.push_back(dot((each.*part).data(), values, size_));
    }
    ranks_.sum(sums);
    return sums;
}

std::vector<double> ConjugateGradient::multiply(const double* residual, const Product& product) {
    if (product) {
        product(direction_.data(), image_.data());
    } else {
        multigrid_->multiply(direction_, image_);
    }
    std::vector<double> products{dot(image_.data(), direction_.data(), size_), dot(residual, direction_.data(), size_)};
    ranks_.sum(products);
    return products;
}

// Fischer's projection (Comput. Methods Appl. Mech. Eng. 163, 1998). The earlier sources stand for the images of their
// solutions, which is only nearly so, and the mix is therefore used as a search direction.
bool ConjugateGradient::guess(const double* residual) {
    const auto count = static_cast<Eigen::Index>(earlier_.size());
    if (count == 0) {
        return false;
    }
    Eigen::MatrixXd gram(count, count);
    for (Eigen::Index i = 0; i < count; ++i) {
        for (Eigen::Index j = 0; j <= i; ++j) {
            gram(i, j) = gram(j, i) = earlier_[i].overlaps[j];
        }
    }
    std::vector<double> projection = dotsWith(&Earlier::solution, residual);
    gram.diagonal() *= 1 + 1e-6;
    const Eigen::VectorXd weights = gram.ldlt().solve(Eigen::Map<Eigen::VectorXd>(projection.data(), count));
    for (Eigen::Index i = 0; i < count; ++i) {
        combine(direction_.data(), i == 0 ? 0 : 1, weights[i], earlier_[i].solution.data(), size_);
    }
    return true;
}

void ConjugateGradient::remember(const double* solution, std::vector<float> source, double scale) {
    if (earlier_.size() == keptSolutions) {
        earlier_.pop_front();
        for (Earlier& each : earlier_) {
            each.overlaps.pop_front();
        }
    }
    Earlier& latest = earlier_.emplace_back(Earlier{std::vector<float>(source.size()), std::move(source), {}});
    std::transform(solution, solution + size_, latest.solution.begin(),
                   [=](double value) { return static_cast<float>(scale * value); });
    for (const double overlap : dotsWith(&Earlier::source, solution)) {
        latest.overlaps.push_back(scale * overlap);
    }
}

ConjugateGradient::Result ConjugateGradient::solve(double* solution, double* residual, const Goal& goal,
                                                   const Product& product) {
    if (!order_) {
        return iterate(solution, residual, goal, product);
    }
    // Until the end, the caller's two arrays are free.
    const auto productInOrder = [&](const double* values, double* image) {
        order_->bringOut(values, solution);
        product(solution, residual);
        order_->bringIn(residual, image);
    };
    std::vector<double> ourResidual = order_->inOurOrder(residual);
    std::vector<double> ourSolution(size_);
    const Result result = iterate(ourSolution.data(), ourResidual.data(), goal, product ? productInOrder : Product());
    order_->bringOut(ourSolution.data(), solution);
    return result;
}

ConjugateGradient::Result ConjugateGradient::iterate(double* solution, double* residual, const Goal& goal,
                                                     const Product& product) {
    const auto [target, fewest, most] = goal;
    const std::size_t size = size_;
    std::fill_n(solution, size, 0);
    const double initial = ranks_.total(sumOfMagnitudes(residual, size));
    Result result{initial, 0};
    if (!(initial > 0) || !std::isfinite(initial)) {
        return result;
    }
    float* input = multigrid_->input();
    std::transform(residual, residual + size, input, [=](double value) { return static_cast<float>(value / initial); });
    std::vector<float> source(input, input + size);
    const auto stepAlongDirection = [&] {
        const std::vector<double> products = multiply(residual, product);
        if (products[0] > 0) {
            result.residual = ranks_.total(advance(products[1] / products[0], direction_.data(), image_.data(),
                                                   solution, residual, 1 / result.residual, input, size));
        }
        return products[0];
    };
    if (guess(residual)) {
        stepAlongDirection();
    }

    const double guessed = result.residual;
    for (double energy = 0; (result.residual >= target || result.iterations < std::max(fewest, 1)) &&
                            result.iterations < most && result.residual > 0;) {
        const float* cycled = multigrid_->cycle();
        const double keep = energy > 0 ? -ranks_.total(dot(cycled, image_.data(), size)) / energy : 0;
        combine(direction_.data(), keep, 1, cycled, size);
        energy = stepAlongDirection();
        ++result.iterations;
        if (!(energy > 0)) {
            break;
        }
    }
    if (result.residual > 0) {
        account(result.iterations, std::log10(guessed / result.residual));
    }
    if (result.residual < 0.01 * initial) {
        for (std::size_t cell = 0; cell < size; ++cell) {
            source[cell] -= static_cast<float>(residual[cell] / initial);
        }
        remember(solution, std::move(source), 1 / initial);
    }
    return result;
}

void ConjugateGradient::precondition(double* solution, const double* residual) {
    if (!order_) {
        applyCycle(solution, residual);
        return;
    }
    std::vector<double> values = order_->inOurOrder(residual);
    applyCycle(values.data(), values.data());
    order_->bringOut(values.data(), solution);
}

void ConjugateGradient::applyCycle(double* solution, const double* residual) {
    const std::size_t size = size_;
    const double scale = ranks_.total(sumOfMagnitudes(residual, size));
    std::transform(residual, residual + size, multigrid_->input(),
                   [=](double value) { return scale > 0 ? static_cast<float>(value / scale) : 0; });
    const float* cycled = multigrid_->symmetricCycle();
    std::transform(cycled, cycled + size, solution, [=](float value) { return scale * value; });
}

} // namespace vofcheck
