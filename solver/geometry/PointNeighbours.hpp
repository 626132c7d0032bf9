#pragma once

#include "compat/RankSwap.hpp"
#include "geometry/PointCells.hpp"

#include <algorithm>
#include <unordered_map>

namespace vofcheck {

/// What shares a point with a cell: other cells and faces of physical patches, on any rank. It does not reach across
/// cyclic patches.
///
/// Each has a slot. First come the cells, then the faces of the physical patches, and then those of other ranks.
class PointNeighbours {
public:
    static constexpr const char* name = "vofcheckPointNeighbours";

    /// Collective.
    explicit PointNeighbours(const Foam::fvMesh& mesh);

    label slots() const { return static_cast<label>(centres.size()); }

    /// Those of this rank's cells and faces.
    label ownSlots() const { return halo.firstReceived; }

    /// The cell that a slot of this rank is, or whose face it is.
    label cellOf(label slot) const { return slot < mesh_.nCells() ? slot : faceCells_[slot - mesh_.nCells()]; }

    /// Without the cell itself.
    std::vector<label> around(label cell) const;

    /// A field's values in all slots. Collective.
    template <class T>
    void collect(const compat::CellField<T>& field, std::vector<T>& values) const {
        values.resize(slots());
        auto next = std::copy(field.primitiveField().begin(), field.primitiveField().end(), values.begin());
        for (const auto& patch : field.boundaryField()) {
            next = patch.patch().coupled() ? next : std::copy(patch.begin(), patch.end(), next);
        }
        halo.exchange(values.data());
    }

    std::vector<Foam::point> centres;
    RankSwap halo; ///< It fills the slots of other ranks.

private:
    void addOtherRanks();
    void tellPartners(const Foam::List<Foam::DynamicList<label>>& wanted);
    void dropImages();

    const Foam::fvMesh& mesh_;
    const PointCells& pointCells_;
    std::vector<label> faceCells_;
    std::unordered_map<label, std::vector<label>> outer_; ///< By point, the slots that are no cell of this rank.
    mutable std::vector<char> isListed_;                  ///< By slot; zero outside around().
};

} // namespace vofcheck
