#pragma once

#include "geometry/PointNeighbours.hpp"
#include "reference/fused/FlatMesh.hpp"

namespace vofcheck {

/// Each cell's gradient as weights on differences from its own value. On a closed cell that is the same as Gauss's sum
/// of face values, and has less round-off.
///
/// For Gauss linear, a slot is a cell, a ghost, or a face of a physical patch, in that order, and only cells with a
/// skew face have weights. For pointCellsLeastSquares the slots are those of `neighbours`.
class GradientStencil {
public:
    /// The mesh's own. Collective.
    static const GradientStencil& of(const FlatMesh& flat, bool isLeastSquares);

    GradientStencil(const FlatMesh& flat, bool isLeastSquares);

    /// Calls visit(slot, weight). The weight's fourth lane is zero.
    template <class Visit>
    [[gnu::always_inline]] void forEachEntry(label cell, Visit visit) const {
        for (std::size_t index = start_[cell]; index < start_[cell + 1]; ++index) {
            readAhead(256, &entries_[index]);
            visit(entries_[index].slot, quad(entries_[index].weight));
        }
    }

    const PointNeighbours* neighbours = nullptr; ///< Null for Gauss linear.
    label slots = 0;
    std::vector<std::vector<label>> readersOf; ///< For each slot after the cells, the cells with a weight on it.

private:
    struct Entry {
        Foam::vector weight;
        label slot;
    };

    void addGauss(const FlatMesh& flat);
    void addLeastSquares(const Foam::fvMesh& mesh);

    std::vector<std::size_t> start_{0}; ///< Of each cell's entries.
    std::vector<Entry> entries_;
};

} // namespace vofcheck
