#pragma once

#include "reference/fused/FaceGroup.hpp"
#include "reference/fused/FlatMesh.hpp"
#include "reference/fused/Registers.hpp"

namespace vofcheck {

/// The faces of a FlatMesh in groups of four, so that each instruction of a loop serves four of them.
///
/// Where a mesh is numbered along its lattice, four cells in a row own faces to four other cells in a row, and such a
/// group reads and writes whole registers. The faces that are left are grouped as they come. A loop whose `Registers`
/// are Wide takes a pair of groups at once, and adds up in the same order.
class FaceGroups {
public:
    explicit FaceGroups(const FlatMesh& flat);

    label count() const { return static_cast<label>(groups_.size()); }
    label skewCount() const { return static_cast<label>(skewIndices_.size()); }

    /// Calls visit(GroupedFaces, their owners, their neighbours).
    template <class Visit>
    [[gnu::always_inline]] void forEach(Visit visit) const {
        for (const Block& block : blocks_) {
            forEachIn<Narrow>(block, visit);
        }
    }

    /// The same for the skew groups whose owners lie in one block of `blockCells` cells.
    template <class Visit>
    [[gnu::always_inline]] void forEachSkewInBlock(label number, Visit visit) const {
        const Block& block = blocks_[number];
        for (label skew = block.firstSkew; skew < block.endOfSkew; ++skew) {
            const label index = skewIndices_[skew];
            readAhead(skewIndices_[std::min(skew + groupsAhead, skewCount() - 1)], groups_.data());
            if (index < block.firstLeading) {
                visitRows<Narrow, RowOf>(block, index, visit);
            } else if (index < block.endOfRows) {
                visitRows<Narrow, LeadingRowOf>(block, index, visit);
            } else {
                visitOthers(block, index, visit);
            }
        }
    }

    /// Sums N quantities over the faces of each cell, on top of what `sums` holds, and leaves that zero. Calls
    /// onFaces(faces, owners, neighbours, add), which calls add(quantity, to the owners, to the neighbours), and then
    /// onCells(cells, total) as soon as those cells have met all their faces. total(quantity) is a sum.
    template <int N, class Registers = Narrow, class OnFaces, class OnCells>
    [[gnu::always_inline]] void sum(OnFaces onFaces, OnCells onCells) const {
        const Columns<N> others{sums.values, sums.stride};
        // The owners' shares are kept apart: to read a row that overlaps one just written would stall the processor.
        alignas(sizeof(Octet)) std::array<scalar, std::size_t(N) * blockCells> own{};
        for (const Block& block : blocks_) {
            const label origin = block.firstCell;
            forEachIn<Registers>(
                block, [&](const auto& faces, const auto& near, const auto& far) __attribute__((always_inline)) {
                    const auto owners = near.relativeTo(origin);
                    onFaces(
                        faces, near,
                        far, [&](int quantity, const auto& toNear, const auto& toFar) __attribute__((always_inline)) {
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
                    cells.set(others[quantity], ValuesOf<decltype(cells)>{});
                    cells.relativeTo(origin).set(own.data() + quantity * blockCells, ValuesOf<decltype(cells)>{});
                }
            };
            const label end = std::min(origin + blockCells, nCells_);
            label cell = origin;
            if constexpr (Registers::value) {
                for (; cell + 2 * lanes <= end; cell += 2 * lanes) {
                    finish(RowOf<Octet>{cell}, LeadingRowOf<Octet>{{cell}});
                }
            }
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

    static constexpr label blockCells = 64;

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
        label lead; ///< From the place of its first group's Quad to the next block's first face.
    };

    /// Returns how many groups it took.
    template <class Registers, template <class> class Far, class Visit>
    [[gnu::always_inline]] label visitRows(const Block& block, std::ptrdiff_t index, Visit& visit) const {
        const FaceGroup* const group = &groups_[index];
        readAhead(groupsAhead, group);
        if constexpr (Registers::value) {
            if (group->opensPair) {
                visit(GroupedFaces<Octet>{geometry_, group, index, block.lead}, RowOf<Octet>{group->near},
                      Far<Octet>{RowOf<Octet>{group->far}});
                return 2;
            }
        }
        visit(GroupedFaces<Quad>{geometry_, group, index, block.lead}, Row{group->near}, Far<Quad>{Row{group->far}});
        return 1;
    }

    template <class Visit>
    [[gnu::always_inline]] void visitOthers(const Block& block, std::ptrdiff_t index, Visit& visit) const {
        const FaceGroup* const group = &groups_[index];
        readAhead(groupsAhead, group, &ends_[group->near]);
        visit(GroupedFaces<Quad>{geometry_, group, index, block.lead}, ends_[group->near], ends_[group->far]);
    }

    template <class Registers, class Visit>
    [[gnu::always_inline]] void forEachIn(const Block& block, Visit visit) const {
        readAhead(8, &block);
        for (std::ptrdiff_t index = block.firstGroup; index < block.firstLeading;) {
            index += visitRows<Registers, RowOf>(block, index, visit);
        }
        for (std::ptrdiff_t index = block.firstLeading; index < block.endOfRows;) {
            index += visitRows<Registers, LeadingRowOf>(block, index, visit);
        }
        for (std::ptrdiff_t index = block.endOfRows; index < block.end; ++index) {
            visitOthers(block, index, visit);
        }
    }

    void addBlock(const FlatMesh& flat, label firstCell);
    void addGroup(const FlatMesh& flat, const Picked& faces, label near, label far);
    void addOthers(const FlatMesh& flat, const std::vector<label>& faces);
    void findPairs(label firstGroup);

    label nCells_;
    label nSlots_;
    std::vector<FaceGroup> groups_;
    FaceGeometry geometry_;
    std::vector<Block> blocks_;
    std::vector<label> skewIndices_; ///< Of the skew groups.
    std::vector<Picked> ends_;
    Picked lastCells_;
};

} // namespace vofcheck
