#pragma once

#include "multigrid/LevelOrder.hpp"
#include "multigrid/Multigrid.hpp"
#include "multigrid/Vectors.hpp"

#include <functional>

namespace vofcheck {

/// Flexible conjugate gradients in double precision around Multigrid, for a run of similar systems on one mesh. It
/// keeps the multigrid's groups while they serve, and starts from the best mix of earlier solutions.
class ConjugateGradient {
public:
    struct Result {
        double residual; ///< The sum of its magnitudes.
        int iterations;
    };

    explicit ConjugateGradient(const Ranks& ranks) : ranks_(ranks) {}

    /// Call it after changing the conductances of `graph`. The row sums follow from the matrix's diagonal.
    void update(const double* diagonal);

    /// Call it before `graph` gets other edges. The earlier solutions are kept if the cells stay.
    void forgetEdges() { multigrid_.reset(); }

    struct Goal {
        double residual; ///< The sum of its magnitudes.
        int fewest;      ///< Iterations.
        int most;
    };

    /// Writes the image of its first argument to its second.
    using Product = std::function<void(const double*, double*)>;

    /// Solves from zero. `residual` is the right side, and is used up. If `product` is given, it stands for the matrix,
    /// which the graph then need only resemble.
    Result solve(double* solution, double* residual, const Goal& goal, const Product& product = {});

    /// One symmetric cycle alone.
    void precondition(double* solution, const double* residual);

    GraphLaplacian graph;

private:
    struct Earlier {
        std::vector<float> solution;
        std::vector<float> source;
        std::deque<double> overlaps; ///< Its solution with the sources of those before it, and with its own.
    };

    void takeEdges();

    /// These two work in the multigrid's order of the cells.
    Result iterate(double* solution, double* residual, const Goal& goal, const Product& product);
    void applyCycle(double* solution, const double* residual);

    /// The product of `values` with that part of each earlier solve, over all ranks.
    std::vector<double> dotsWith(std::vector<float> Earlier::*part, const double* values) const;

    /// Sets image_ from direction_, and returns the direction's products with it and with the residual.
    std::vector<double> multiply(const double* residual, const Product& product);
    bool guess(const double* residual);
    void remember(const double* solution, std::vector<float> source, double scale);
    void account(int iterations, double digits);

    const Ranks& ranks_;
    std::optional<LevelOrder> order_; ///< Unless the graph is a lattice.
    std::optional<Multigrid> multigrid_;
    Padded<double> direction_;
    Padded<double> image_;
    std::size_t size_ = 0;
    std::deque<Earlier> earlier_;
    double freshIterations_ = 0; ///< Of the first solves with the present groups.
    double freshDigits_ = 0;     ///< That those solves gained.
    double wasted_ = 0;          ///< Iterations over that cost of a digit, since then.
};

} // namespace vofcheck
