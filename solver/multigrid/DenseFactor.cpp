#include "multigrid/DenseFactor.hpp"

#include <Eigen/Cholesky>

namespace vofcheck {

struct DenseFactor::Parts {
    Eigen::LDLT<Eigen::MatrixXd> factor;
    Eigen::VectorXd inversePivots;
};

DenseFactor::DenseFactor(const std::vector<double>& rows, int size) {
    // A pivot under this share of its diagonal entry is round-off. Eigen's own solve() would divide by it.
    constexpr double leastPivot = 1e-11;
    const Eigen::MatrixXd matrix = Eigen::Map<const Eigen::MatrixXd>(rows.data(), size, size).transpose();
    const auto parts = std::make_shared<Parts>();
    parts->factor.compute(matrix);
    const Eigen::VectorXd diagonal = parts->factor.transpositionsP() * Eigen::VectorXd(matrix.diagonal());
    const Eigen::VectorXd pivots = parts->factor.vectorD();
    parts->inversePivots.setZero(size);
    for (int row = 0; row < size; ++row) {
        if (pivots[row] > leastPivot * diagonal[row]) {
            parts->inversePivots[row] = 1 / pivots[row];
        }
    }
    parts_ = parts;
}

void DenseFactor::solve(std::vector<double>& values) const {
    const auto& [factor, inversePivots] = *parts_;
    Eigen::Map<Eigen::VectorXd> given(values.data(), inversePivots.size());
    const Eigen::VectorXd forward = factor.matrixL().solve(factor.transpositionsP() * given);
    const Eigen::VectorXd backward = factor.matrixU().solve(forward.cwiseProduct(inversePivots));
    given = factor.transpositionsP().transpose() * backward;
}

} // namespace vofcheck
