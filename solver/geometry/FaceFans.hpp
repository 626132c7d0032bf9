#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// Calls visit(middle, from, to, side) for the triangles that close a cell: each face is a fan about its centre.
/// `side` is 1 if the triangle, in that order, looks out of the cell, and otherwise -1. Every cut of a cell uses these
/// triangles, so that a level surface comes back at the height from which its alpha was made.
template <class Visit>
void forEachTriangle(const Foam::polyMesh& mesh, label cell, Visit visit) {
    for (const label index : mesh.cells()[cell]) {
        const Foam::face& corners = mesh.faces()[index];
        const scalar side = mesh.faceOwner()[index] == cell ? 1 : -1;
        forAll(corners, i) {
            visit(mesh.faceCentres()[index], mesh.points()[corners[i]], mesh.points()[corners.nextLabel(i)], side);
        }
    }
}

} // namespace vofcheck
