#pragma once

#include "multigrid/GraphLaplacian.hpp"

#include <deque>

namespace vofcheck {

/// Anderson's mixing by residuals (Walker and Ni, SIAM J. Numer. Anal. 49, 2011). It remembers the last steps of an
/// iteration, and what each did to the residual. Every call is collective.
class Mixing {
public:
    Mixing(const Ranks& ranks, std::size_t depth) : ranks_(ranks), depth_(depth) {}

    /// Starts another iteration.
    void clear();

    /// Takes the latest iterate and its residual, and replaces them by the mix of the last ones whose residual would be
    /// least if the equation were linear.
    void mix(double* solution, double* residual, std::size_t size);
    void mix(float* solution, float* residual, std::size_t size);

private:
    /// In single precision, since each is used only to a few digits. Both are scaled by the same factor.
    struct Step {
        std::vector<float> solution;
        std::vector<float> residual;
        std::deque<double> overlaps; ///< Of its residual with those of the steps before it, and with its own.
    };

    void remember(const double* solution, const double* residual);

    const Ranks& ranks_;
    std::size_t depth_;
    std::deque<Step> steps_;
    std::vector<double> lastSolution_;
    std::vector<double> lastResidual_;
    double scale_ = 0; ///< One over the size of the last residual; zero before the first.
};

} // namespace vofcheck
