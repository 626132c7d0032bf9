#pragma once

#include "multigrid/GraphLaplacian.hpp"

#include <array>

namespace vofcheck {

/// Joins the cells of one rank in groups, and sums their conductances for the graph of the groups.
class Aggregation {
public:
    static constexpr int none = -1;

    /// Groups of up to eight cells, by pairing along the strongest edges three times (Notay, ETNA 37, 2010).
    Aggregation(const GraphLaplacian& fine, const Ranks& ranks, GraphLaplacian& coarse);

    /// Renews the conductances of `coarse` from those of `fine`.
    void sumInto(const GraphLaplacian& fine, GraphLaplacian& coarse) const;

    /// Gives each group the sum of its cells' values.
    void collect(const Padded<float>& fine, Padded<float>& coarse) const;

    std::vector<int> group; ///< Of each cell, or none.

private:
    static constexpr int pairings = 3;
    static constexpr int largest = 1 << pairings;

    Aggregation() = default;

    /// Makes the edges of `coarse` from `group`.
    void joinEdges(const GraphLaplacian& fine, int groups, GraphLaplacian& coarse);
    void joinLinks(const GraphLaplacian& fine, const Ranks& ranks, GraphLaplacian& coarse);
    void sumEdges(const GraphLaplacian& fine, GraphLaplacian& coarse) const;

    std::vector<std::array<int, largest>> members_;
    std::vector<int> edgeTarget_;                 ///< None inside a group, and at a cell without one.
    std::vector<std::pair<int, int>> looseEdges_; ///< An edge to a cell without a group, and its other end's group.
    std::vector<std::vector<int>> linkTarget_;
};

} // namespace vofcheck
