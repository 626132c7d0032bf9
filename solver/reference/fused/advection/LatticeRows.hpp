#pragma once

#include "reference/fused/Items.hpp"

#include <utility>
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
            } else if (!rest.empty() && rest.back().second == cell) {
                rest.back().second = ++cell;
            } else {
                rest.emplace_back(cell, cell + 1);
                ++cell;
            }
        }
    }

    std::vector<Four> rows;
    std::vector<std::pair<label, label>> rest; ///< The first cell of a stretch, and the one after its last.
};

} // namespace vofcheck
