#pragma once

#include "multigrid/GraphLaplacian.hpp"

namespace vofcheck {

/// Values of the cells, with margins of zeros, so that whole vectors can be loaded at any cell.
template <class T>
class Padded {
public:
    static constexpr int margin = 16;

    explicit Padded(int cells = 0) : values_(cells + 3 * margin, 0) {}
    T* data() { return values_.data() + margin; }
    const T* data() const { return values_.data() + margin; }
    T& operator[](int cell) { return data()[cell]; }
    T operator[](int cell) const { return data()[cell]; }

private:
    std::vector<T> values_;
};

/// A graph's own edges, stored for vector instructions: eight consecutive cells make a slice, and a column holds one
/// edge of each. Where the mesh is numbered regularly, a column's far cells are consecutive too, and are loaded at
/// once. Edges between consecutive cells are kept apart, because a Gauss-Seidel sweep must follow them one by one.
class SlicedMatrix {
public:
    static constexpr int lanes = 8;

    /// With `isExact` it also keeps the weights in double precision.
    SlicedMatrix(const GraphLaplacian& graph, bool isExact);

    /// Takes the conductances of the graph, whose edges must be the same, in single precision.
    void refresh(const GraphLaplacian& graph);

    /// The same in double precision. Returns whether one of them is off the single one by more than the share `drift`.
    bool refreshExact(const GraphLaplacian& graph, double drift);

    /// A Gauss-Seidel sweep from zero. Then adds the residual of each cell to its group in `coarse`, if that is given.
    void sweepUp(const Padded<float>& source, Padded<float>& solution, const int* group, float* coarse) const;

    /// The transposed sweep, from the present solution.
    void sweepDown(const Padded<float>& source, Padded<float>& solution) const;

    void multiply(const Padded<float>& values, Padded<float>& image) const;
    void multiply(const Padded<double>& values, Padded<double>& image) const;

    struct Column {
        bool isConsecutive;
        int first; ///< The first far cell, or else the place of all eight in `scattered`.
    };
    template <class T>
    struct Weights {
        std::vector<T> all; ///< The chain, whose entry i joins the cells i - 1 and i, then the columns.
        Padded<T> rowSum;
    };

    int cells;
    int slices;
    std::vector<int> start;  ///< Of each slice's columns. Those to earlier slices come first.
    std::vector<int> middle; ///< Where they end.
    std::vector<Column> columns;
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
    void addColumns(int base, const std::vector<Entry>& entries);
    void assign(int slot, int edge);
    template <class T>
    void fill(const GraphLaplacian& graph, Weights<T>& weights) const;

    std::vector<int> edgeIn_;                  ///< For each place in `all`; -1 where it is padding.
    std::vector<std::pair<int, int>> doubled_; ///< The place and the edge, where two cells share more than one.
};

} // namespace vofcheck
