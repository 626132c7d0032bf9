#pragma once

#include "multigrid/Aggregation.hpp"
#include "multigrid/DenseFactor.hpp"
#include "multigrid/Gathering.hpp"
#include "multigrid/IncompleteCholesky.hpp"

#include <deque>
#include <optional>

namespace vofcheck {

/// Aggregation multigrid in single precision, as a preconditioner. Every call is collective.
class Multigrid {
public:
    /// The graph and the ranks must outlive it. Call refresh() before anything else.
    Multigrid(GraphLaplacian& graph, const Ranks& ranks, Order order);

    /// Takes up the graph's conductances, and sets its row sums from the matrix's diagonal. With `regroup`, which the
    /// first call needs, it chooses the groups anew.
    void refresh(const double* diagonal, bool regroup);

    /// The right side of the next cycle. Its values should be of a size that suits single precision.
    float* input() { return levels_.front().source.data(); }

    /// An approximate solution, from zero. For a graph in a LevelOrder it is not symmetric in the right side.
    const float* cycle();

    /// The same for a method that needs symmetry.
    const float* symmetricCycle();

    /// The product with the whole matrix, in double precision.
    void multiply(const Padded<double>& values, Padded<double>& image) { multiplyAt(levels_.front(), values, image); }

private:
    struct Level {
        Level(GraphLaplacian& conductances, const Ranks& sharers, bool isFinest, Order order = Order::given);

        GraphLaplacian& graph;
        const Ranks& ranks;
        SlicedMatrix matrix;
        std::optional<Aggregation> aggregation; ///< One of these two leads to the next level.
        std::optional<Gathering> gathering;
        Padded<float> source;
        Padded<float> solution;
        Padded<float> first; ///< The first of two cycles' solutions.
        Padded<float> image;
        Padded<float> firstImage;
        LinkValues far;
    };

    /// Adds the next level's solution for this residual to that of the level at `depth`.
    void correctAt(std::size_t depth, const Padded<float>& residual);

    /// The level's source, with the flow from other ranks at its present solution.
    const Padded<float>& sourceWithLinks(Level& level) const;
    void addLinksToImage(Level& level) const;

    void cycleAt(std::size_t depth);
    void solveAt(std::size_t depth);
    void coarsen();
    bool addGroups();

    /// Calls visit(cell, weight, value across) for each face towards another rank.
    template <class T, class Visit>
    void forEachLinkFace(Level& level, const Padded<T>& values, Visit visit) const {
        fetchAcross(level.graph, values.data(), level.ranks, level.far);
        for (std::size_t index = 0; index < level.far.size(); ++index) {
            const GraphLaplacian::Link& link = level.graph.links[index];
            for (std::size_t face = 0; face < link.cells.size(); ++face) {
                visit(link.cells[face], link.weights[face], level.far[index][face]);
            }
        }
    }

    template <class T>
    void multiplyAt(Level& level, const Padded<T>& values, Padded<T>& image) const {
        level.matrix.multiply(values, image);
        forEachLinkFace(level, values, [&](int cell, double weight, double across) {
            image[cell] += weight * (values[cell] - across);
        });
    }

    void factorCoarsest();
    void solveCoarsest();

    Ranks alone_;
    std::deque<GraphLaplacian> coarse_;
    std::deque<Level> levels_;
    std::optional<IncompleteCholesky> smoother_; ///< Of the finest level, if that is in a LevelOrder.
    std::optional<DenseFactor> factor_;          ///< Of the coarsest level.
};

} // namespace vofcheck
