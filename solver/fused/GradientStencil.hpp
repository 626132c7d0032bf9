#pragma once

#include "fused/FlatMesh.hpp"
#include "fused/Pool.hpp"
#include "geometry/PointNeighbours.hpp"

namespace vofcheck {

/// Each cell's gradient as weights on differences from its own value. On a closed cell that is the same as Gauss's sum
/// of face values, and has less round-off. It works on rows of four consecutive cells.
///
/// For Gauss linear, a slot is a cell, a ghost, or a face of a physical patch, in that order. Those faces are the outer
/// slots, whose values may lie in an array of their own. For pointCellsLeastSquares the slots are those of
/// `neighbours`, and none is outer.
class GradientStencil {
public:
    /// The mesh's own. Unless someone has asked for `allRows`, Gauss linear has weights only in rows with a skew face.
    /// Collective.
    static const GradientStencil& of(const FlatMesh& flat, bool isLeastSquares, bool allRows);

    GradientStencil(const FlatMesh& flat, bool isLeastSquares, bool allRows);

    /// Calls add(four differences from the row's own values, their weights).
    template <class T, class Add>
    void forEachJump(label row, const T* inner, const T* outer, Add add) const {
        const auto own = (row + 1) * lanes <= cells_ ? Row{row * lanes}.of(inner) : lastCells_.of(inner);
        const Entry* entry = entries_.data() + start_[row].consecutive;
        const Entry* const picked = entries_.data() + start_[row].picked;
        for (; entry < picked; ++entry) {
            add(Row{entry->slots}.of(inner) - own, weights_[entry->weights].values);
        }
        const Entry* const firstOuter = entries_.data() + start_[row].outer;
        for (const Entry* const end = entries_.data() + start_[row + 1].consecutive; entry < end; ++entry) {
            add(picked_[entry->slots].of(entry < firstOuter ? inner : outer) - own, weights_[entry->weights].values);
        }
    }

    /// Calls visit(cell) for the cells that the row reads, and for some beside them.
    template <class Visit>
    void forEachCellNear(label row, Visit visit) const {
        for (label index = start_[row].consecutive; index < start_[row].outer; ++index) {
            for (label lane = 0; lane < lanes; ++lane) {
                const label first = entries_[index].slots;
                const label slot = index < start_[row].picked ? first + lane : picked_[first].at[lane];
                if (slot >= 0 && slot < cells_) {
                    visit(slot);
                }
            }
        }
    }

    const PointNeighbours* neighbours = nullptr; ///< Null for Gauss linear.
    label rows = 0;
    label innerSlots = 0;
    label slots = 0;
    std::vector<std::vector<label>> readersOf; ///< For each slot after the cells, the cells with a weight on it.

private:
    /// One cell's weight on one slot.
    struct Term {
        label cell;
        label slot;
        Foam::vector weight;
    };

    struct Weights {
        bool isLike(const Weights& other) const {
            return isAlike(values, other.values, magnitudes(values.x) + magnitudes(values.y) + magnitudes(values.z));
        }

        Triple values; ///< Zero for a cell that has no term here.
    };

    /// A term of each cell of a row.
    struct Entry {
        label slots;   ///< The first of four consecutive ones, or else their place in picked_.
        label weights; ///< Their place in weights_.
    };

    /// Where a row's three kinds of entry begin.
    struct Starts {
        label consecutive;
        label picked;
        label outer;
    };

    void addGauss(const FlatMesh& flat);
    void addLeastSquares(const Foam::fvMesh& mesh);
    void addRow(std::vector<Term>& terms);
    void addPicked(const std::vector<Term>& terms, label firstSlot);

    label cells_;
    bool hasAllRows_;
    Picked lastCells_;
    std::vector<Starts> start_;
    std::vector<Entry> entries_;
    std::vector<Picked> picked_;
    Pool<Weights> weights_;
};

} // namespace vofcheck
