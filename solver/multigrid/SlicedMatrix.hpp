#pragma once

#include "multigrid/GraphLaplacian.hpp"

namespace vofcheck {

/// How a graph's cells are numbered. In a LevelOrder, consecutive cells hardly ever share an edge.
enum class Order { given, levels };

/// A graph's own edges, stored for vector instructions: eight consecutive cells make a slice, and a column holds one
/// edge of each. Where the mesh is numbered regularly, a column's far cells are consecutive too, and are loaded at
/// once. In the given order, the edges between consecutive cells are kept apart as the chain, because a Gauss-Seidel
/// sweep must follow them one by one.
class SlicedMatrix {
public:
    static constexpr int width = 8;

    /// With `isExact` it also keeps the weights in double precision.
    SlicedMatrix(const GraphLaplacian& graph, bool isExact, Order order);

    /// Takes the conductances of the graph, whose edges must be the same, in single precision. An exact matrix takes
    /// those of the last refreshExact().
    void refresh(const GraphLaplacian& graph);

    /// The same in double precision, and sets the graph's row sums from the matrix's diagonal. Returns whether a value
    /// is off the single one by more than the share `drift`.
    bool refreshExact(GraphLaplacian& graph, const double* diagonal, double drift);

    /// A Gauss-Seidel sweep from zero, and the residual that it leaves within this rank.
    void sweepUp(const float* source, float* solution, float* residual) const;

    /// The transposed sweep, from the present solution.
    void sweepDown(const float* source, float* solution) const;

    void multiply(const Padded<float>& values, Padded<float>& image) const;
    void multiply(const Padded<double>& values, Padded<double>& image) const;

    /// A slice's columns on one side, which end where those of the next slice begin.
    struct Side {
        int firstColumn;
        bool isConsecutive;
    };
    template <class T>
    struct Weights {
        Aligned<T> all; ///< The chain, whose entry i joins the cells i - 1 and i, then the columns.
        Padded<T> rowSum;
    };

    int cells;
    int slices;
    bool hasChain;
    int reach = 0; ///< The largest distance between the two cells of an edge.
    /// Each slice's columns to earlier slices, and its others. The two sides lie apart, because some passes read only
    /// one.
    std::vector<Side> earlier;
    std::vector<Side> later;
    std::vector<int> columns; ///< The first far cell of each, or else the place of all eight in `scattered`.
    std::vector<int> scattered;
    Weights<float> single;
    Weights<double> exact;
    Padded<float> inverse; ///< Of the diagonal.

private:
    struct Entry {
        int cell;
        int far;
        int edge;
    };
    std::vector<Side> addSide(const Rows& rows, bool isEarlier);
    /// Returns whether they are consecutive.
    bool addColumns(int base, const std::vector<Entry>& entries);
    void assign(int slot, int cell, int edge);

    /// Adds the doubled edges to `weights`, and them and the links to sums_.
    template <class T>
    void addRest(const GraphLaplacian& graph, Weights<T>& weights);

    /// A further edge between two cells that share several.
    struct Doubled {
        int slot;
        int cell;
        int edge;
    };

    Padded<double> sums_;     ///< Of each cell's conductances.
    std::vector<int> edgeIn_; ///< For each place in `all`; -1 where it is padding.
    std::vector<Doubled> doubled_;
};

} // namespace vofcheck
