#pragma once

#include "multigrid/GraphLaplacian.hpp"

namespace vofcheck {

/// Whether the cells are mostly numbered in rows that lie side by side, as blockMesh numbers them. Collective.
bool isLattice(const GraphLaplacian& graph, const Ranks& ranks);

/// A graph under other numbers, which suit vector instructions where it is no lattice.
///
/// This is level scheduling: a level is the cells whose lower neighbours are all in earlier levels. A sweep gives the
/// same result level by level as cell by cell, and the cells of a level do not wait for each other. Within a level,
/// cells with as many edges lie together, so that the columns of a SlicedMatrix are nearly full.
class LevelOrder {
public:
    explicit LevelOrder(const GraphLaplacian& given);

    /// Takes the edges of a graph with the same cells. The numbers stay, and serve well while most edges do.
    void takeEdges(const GraphLaplacian& given);
    void takeConductances(const GraphLaplacian& given);

    /// Each copies a value for every cell, from the given order to ours, or back.
    void bringIn(const double* given, double* ours) const;
    void bringOut(const double* ours, double* given) const;
    std::vector<double> inOurOrder(const double* given) const;

    GraphLaplacian graph;

private:
    std::vector<int> number_; ///< Of each given cell.
};

} // namespace vofcheck
