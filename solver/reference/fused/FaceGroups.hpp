#pragma once

#include "reference/fused/FlatMesh.hpp"
#include "reference/fused/Pool.hpp"

namespace vofcheck {

/// The faces of a FlatMesh in groups of four, so that each instruction of a loop serves four of them.
///
/// Where a mesh is numbered along its lattice, four cells in a row own faces to four other cells in a row, and such a
/// group reads and writes whole registers. The faces that are left are grouped as they come.
class FaceGroups {
public:
    explicit FaceGroups(const FlatMesh& flat);

    static constexpr std::uint32_t oblique = 3;

    struct Group {
        /// Then the area's component along the axis is the size, and the loops leave out the two that are zero.
        bool isAligned() const { return axis != oblique; }
        bool isSkew() const { return skew != Picked::none; }

        Picked faces;
        label near; ///< The first cell of a row, or else the place of the group's cells in ends_.
        label far;
        std::uint32_t shape : 30;
        std::uint32_t axis : 2; ///< The one along which all its faces look, or else `oblique`.
        label skew;             ///< Its place among the groups that have a skew face, or else Picked::none.
    };

    /// Zero in a lane without a face.
    struct Shape {
        bool isLike(const Shape& other) const {
            return isAlike(weight, other.weight, weight) && isAlike(coefficient, other.coefficient, coefficient) &&
                   isAlike(area, other.area, size);
        }

        Quad weight;
        Quad coefficient;
        Quad size;
        Triple area;
    };

    /// The part of a skew group's unit normals that the coefficients leave out.
    [[gnu::always_inline]] const Triple& correctionOf(const Group& group) const {
        readAhead(groupsAhead, corrections_.data() + group.skew);
        return corrections_[group.skew];
    }

    /// The same as its shape's, for a loop that needs nothing else of that.
    [[gnu::always_inline]] const Quad& skewWeightOf(const Group& group) const {
        readAhead(groupsAhead, &skewWeights_[group.skew]);
        return skewWeights_[group.skew];
    }

    label skewGroups() const { return static_cast<label>(corrections_.size()); }

    /// Calls visit(index of the group, its owners, its neighbours).
    template <class Visit>
    [[gnu::always_inline]] void forEach(Visit visit) const {
        for (const Block& block : blocks_) {
            forEachIn(block, visit);
        }
    }

    /// The same for the skew groups whose owners lie in one block of `blockCells` cells.
    template <class Visit>
    [[gnu::always_inline]] void forEachSkewInBlock(label number, Visit visit) const {
        const Block& block = blocks_[number];
        for (label skew = block.firstSkew; skew < block.endOfSkew; ++skew) {
            const label index = skewIndices_[skew];
            const Group& group = groups[index];
            readAhead(skewIndices_[std::min(skew + groupsAhead, skewGroups() - 1)], groups.data());
            if (index < block.firstLeading) {
                visit(index, Row{group.near}, Row{group.far});
            } else if (index < block.endOfRows) {
                visit(index, Row{group.near}, LeadingRow{{group.far}});
            } else {
                visit(index, ends_[group.near], ends_[group.far]);
            }
        }
    }

    /// Sums N quantities over the faces of each cell, on top of what `sums` holds, and leaves that zero. Calls
    /// onFaces(index, owners, neighbours, add), which calls add(quantity, to the owners, to the neighbours), and then
    /// onCells(cells, total) as soon as those cells have met all their faces. total(quantity) is a sum.
    template <int N, class OnFaces, class OnCells>
    [[gnu::always_inline]] void sum(OnFaces onFaces, OnCells onCells) const {
        const Columns<N> others{sums.values, sums.stride};
        // The owners' shares are kept apart: to read a row that overlaps one just written would stall the processor.
        alignas(sizeof(Quad)) std::array<scalar, std::size_t(N) * blockCells> own{};
        for (const Block& block : blocks_) {
            const label origin = block.firstCell;
            forEachIn(
                block, [&](label index, const auto& near, const auto& far) __attribute__((always_inline)) {
                    const auto owners = near.relativeTo(origin);
                    onFaces(
                        index, near,
                        far, [&](int quantity, const Quad& toNear, const Quad& toFar) __attribute__((always_inline)) {
                            owners.add(own.data() + quantity * blockCells, toNear);
                            far.add(others[quantity], toFar);
                        });
                });
            const auto finish = [&](const auto& cells, const auto& sameAhead) __attribute__((always_inline)) {
                onCells(
                    sameAhead, [&](int quantity) __attribute__((always_inline)) {
                        return sameAhead.of(others[quantity]) +
                               cells.relativeTo(origin).of(own.data() + quantity * blockCells);
                    });
#pragma GCC unroll 5
                for (int quantity = 0; quantity < N; ++quantity) {
                    cells.set(others[quantity], Quad{});
                    cells.relativeTo(origin).set(own.data() + quantity * blockCells, Quad{});
                }
            };
            const label end = std::min(origin + blockCells, nCells_);
            label cell = origin;
            for (; cell + lanes <= end; cell += lanes) {
                finish(Row{cell}, LeadingRow{{cell}});
            }
            if (cell < end) {
                finish(lastCells_, lastCells_);
            }
        }
        for (int quantity = 0; quantity < N; ++quantity) {
            std::fill(others[quantity] + nCells_, others[quantity] + nSlots_, 0);
        }
    }

    static constexpr label blockCells = 128;

    std::vector<Group> groups;
    Pool<Shape> shapes;
    OwnedColumns<5> sums; ///< Zero between passes. The boundary's shares are added just before one.

private:
    /// The groups of the faces that some consecutive cells own: first the rows, and then the others. The last rows
    /// lead: their far cells are the first to be read in their part of the arrays, so they ask for what lies ahead.
    struct Block {
        label firstCell;
        label firstGroup;
        label firstLeading;
        label endOfRows;
        label end;
        label firstSkew;
        label endOfSkew;
    };

    template <class Visit>
    [[gnu::always_inline]] void forEachIn(const Block& block, Visit visit) const {
        const Group* const all = groups.data();
        readAhead(8, &block);
        for (label index = block.firstGroup; index < block.firstLeading; ++index) {
            readAhead(groupsAhead, all + index);
            visit(index, Row{all[index].near}, Row{all[index].far});
        }
        for (label index = block.firstLeading; index < block.endOfRows; ++index) {
            readAhead(groupsAhead, all + index);
            visit(index, Row{all[index].near}, LeadingRow{{all[index].far}});
        }
        for (label index = block.endOfRows; index < block.end; ++index) {
            readAhead(groupsAhead, all + index, &ends_[all[index].near]);
            visit(index, ends_[all[index].near], ends_[all[index].far]);
        }
    }

    void addBlock(const FlatMesh& flat, label firstCell);
    void addGroup(const FlatMesh& flat, const Picked& faces, label near, label far);
    void addOthers(const FlatMesh& flat, const std::vector<label>& faces);

    label nCells_;
    label nSlots_;
    std::vector<Block> blocks_;
    std::vector<label> skewIndices_; ///< Of the skew groups.
    std::vector<Triple> corrections_;
    Quads skewWeights_;
    std::vector<Picked> ends_;
    Picked lastCells_;
};

} // namespace vofcheck
