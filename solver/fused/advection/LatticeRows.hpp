#pragma once

#include "fused/Items.hpp"

#include <algorithm>
#include <vector>

namespace vofcheck {

/// The cells of a mesh, sorted into rows of four that a loop can take in whole registers, and the rest. In a row each
/// cell owns three internal faces, the first to the next cell, and the cells across the others lie in rows too, as
/// inside a block of hexahedra.
struct LatticeRows {
    struct Four {
        label cell;
        label face;   ///< The first of twelve.
        label second; ///< The cell across the first cell's second face.
        label third;
    };

    /// Consecutive cells that are in no row.
    struct Stretch {
        label from;
        label to;       ///< The cell after its last.
        label farthest; ///< The highest of its cells and their neighbours.
    };

    explicit LatticeRows(const Foam::fvMesh& mesh) {
        const Foam::labelUList& start = mesh.lduAddr().ownerStartAddr();
        const Foam::labelUList& neighbour = mesh.neighbour();
        const auto beginsRow = [&](label cell) {
            bool holds =
                cell + lanes <= mesh.nCells() && start[cell + 1] > start[cell] && neighbour[start[cell]] == cell + 1;
            for (label lane = 0; holds && lane < lanes; ++lane) {
                holds = start[cell + lane + 1] - start[cell + lane] == 3;
                for (label side = 0; holds && side < 3; ++side) {
                    holds = neighbour[start[cell + lane] + side] == neighbour[start[cell] + side] + lane;
                }
            }
            return holds;
        };
        for (label cell = 0; cell < mesh.nCells();) {
            if (beginsRow(cell)) {
                const label face = start[cell];
                rows.push_back({cell, face, neighbour[face + 1], neighbour[face + 2]});
                cell += lanes;
                continue;
            }
            if (rest.empty() || rest.back().to != cell || cell - rest.back().from == longestStretch) {
                rest.push_back({cell, cell, cell});
            }
            Stretch& stretch = rest.back();
            stretch.farthest = std::max(stretch.farthest, cell);
            for (label face = start[cell]; face < start[cell + 1]; ++face) {
                stretch.farthest = std::max(stretch.farthest, neighbour[face]);
            }
            stretch.to = ++cell;
        }
    }

    static constexpr label longestStretch = 512;

    std::vector<Four> rows;
    std::vector<Stretch> rest;
};

} // namespace vofcheck
