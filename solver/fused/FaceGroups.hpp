#pragma once

#include "fused/FaceGroup.hpp"
#include "fused/FlatMesh.hpp"

namespace vofcheck {

/// The faces of a FlatMesh in groups of four, so that each instruction of a loop serves four of them.
///
/// Where a mesh is numbered along its lattice, four cells in a row own faces to four other cells in a row, and such a
/// group reads and writes whole registers. The faces that are left are grouped as they come.
class FaceGroups {
public:
    explicit FaceGroups(const FlatMesh& flat);

    label count() const { return static_cast<label>(groups_.size()); }
    label skewCount() const { return static_cast<label>(corrections_.size()); }

    /// The part of skew faces' unit normals that the coefficients leave out.
    const Triple& correctionOf(const FaceGroup& group) const {
        readAhead(groupsAhead, &corrections_[group.skew]);
        return corrections_[group.skew];
    }

    /// Calls visit(GroupedFaces, their owners, their neighbours).
    template <class Visit>
    void forEach(Visit visit) const {
        vectorised([=] {
            for (const Block& block : blocks_) {
                forEachIn(block, visit);
            }
        });
    }

    /// The same for the skew groups whose owners lie in the chosen blocks of `blockCells` cells.
    template <class Visit>
    void forEachSkewIn(const std::vector<char>& isChosen, Visit visit) const {
        vectorised([&] {
            for (std::size_t block = 0; block < isChosen.size(); ++block) {
                if (isChosen[block] != 0) {
                    forEachIn(blocks_[block], [&](const GroupedFaces& faces, const auto& near, const auto& far) {
                        if (faces.isSkew()) {
                            visit(faces, near, far);
                        }
                    });
                }
            }
        });
    }

    /// Sums N quantities over the faces of each cell, on top of what `sums` holds, and leaves that zero. Calls
    /// onFaces(faces, owners, neighbours, add), which calls add(quantity, to the owners, to the neighbours), and then
    /// onCells(cells, total) as soon as those cells have met all their faces. total(quantity) is a sum.
    template <int N, class OnFaces, class OnCells>
    void sum(OnFaces onFaces, OnCells onCells) const {
        vectorised([=] {
            const Columns<N> others{sums.values, sums.stride};
            // The owners' shares are kept apart: to read a row that overlaps one just written would stall the
            // processor.
            alignas(sizeof(Quad)) std::array<scalar, std::size_t(N) * blockCells> own{};
            for (const Block& block : blocks_) {
                const label origin = block.firstCell;
                forEachIn(block, [&](const GroupedFaces& faces, const auto& near, const auto& far) {
                    const auto owners = near.relativeTo(origin);
                    onFaces(faces, near, far, [&](int quantity, const auto& toNear, const auto& toFar) {
                        owners.merge(own.data() + quantity * blockCells, toNear, std::plus<>());
                        far.merge(others[quantity], toFar, std::plus<>());
                    });
                });
                const auto finish = [&](const auto& cells) {
                    const auto owners = cells.relativeTo(origin);
                    onCells(cells, [&](int quantity) {
                        return cells.of(others[quantity]) + owners.of(own.data() + quantity * blockCells);
                    });
#pragma GCC unroll 5
                    for (int quantity = 0; quantity < N; ++quantity) {
                        cells.set(others[quantity], Quad{});
                        owners.set(own.data() + quantity * blockCells, Quad{});
                    }
                };
                const label end = std::min(origin + blockCells, nCells_);
                label cell = origin;
                for (; cell + lanes <= end; cell += lanes) {
                    finish(Row{cell, true});
                }
                if (cell < end) {
                    finish(lastCells_);
                }
            }
            for (int quantity = 0; quantity < N; ++quantity) {
                std::fill(others[quantity] + nCells_, others[quantity] + nSlots_, 0);
            }
        });
    }

    static constexpr label blockCells = 64;

    OwnedColumns<5> sums; ///< Zero between passes. The boundary's shares are added just before one.

private:
    /// The groups of the faces that some consecutive cells own: first the rows, and then the others.
    struct Block {
        label firstCell;
        label firstGroup;
        label firstAtFront; ///< Of the rows whose far cells lie beyond what the cache still holds.
        label endOfRows;
        label end;
        label lead; ///< From the place of its first group's Quad to the next block's first face.
    };

    template <class Visit>
    void forEachIn(const Block& block, Visit visit) const {
        const auto facesAt = [&](std::ptrdiff_t index) {
            readAhead(groupsAhead, &groups_[index]);
            return GroupedFaces{groups_[index], index, block.lead, shapes_[groups_[index].shape]};
        };
        std::ptrdiff_t index = block.firstGroup;
        for (; index < block.firstAtFront; ++index) {
            visit(facesAt(index), Row{groups_[index].near}, Row{groups_[index].far});
        }
        for (; index < block.endOfRows; ++index) {
            visit(facesAt(index), Row{groups_[index].near}, Row{groups_[index].far, true});
        }
        for (; index < block.end; ++index) {
            visit(facesAt(index), ends_[groups_[index].near], ends_[groups_[index].far]);
        }
    }

    void addBlock(const FlatMesh& flat, label firstCell);
    void addGroup(const FlatMesh& flat, const Picked& faces, label near, label far);
    void addOthers(const FlatMesh& flat, const std::vector<label>& faces);

    label nCells_;
    label nSlots_;
    std::vector<FaceGroup> groups_;
    Pool<FaceShape> shapes_;
    std::vector<Triple> corrections_; ///< By skew group.
    std::vector<Block> blocks_;
    std::vector<Picked> ends_;
    Picked lastCells_;
};

} // namespace vofcheck
