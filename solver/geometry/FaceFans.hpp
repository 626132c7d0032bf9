#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

/// Calls visit(middle, from, to) for the triangles of a face, which is a fan about its centre. Every cut by a plane
/// uses these triangles, so that a level surface comes back at the height from which its alpha was made.
template <class Visit>
void forEachTriangleOfFace(const Foam::polyMesh& mesh, label index, Visit visit) {
    const Foam::face& corners = mesh.faces()[index];
    const Foam::pointField& points = mesh.points();
    const Foam::point& middle = mesh.faceCentres()[index];
    forAll(corners, i) {
        visit(middle, points[corners[i]], points[corners.nextLabel(i)]);
    }
}

/// Calls visit(middle, from, to, side) for the triangles that close a cell. `side` is 1 if the triangle, in that order,
/// looks out of the cell, and otherwise -1.
template <class Visit>
void forEachTriangle(const Foam::polyMesh& mesh, label cell, Visit visit) {
    for (const label index : mesh.cells()[cell]) {
        const scalar side = mesh.faceOwner()[index] == cell ? 1 : -1;
        forEachTriangleOfFace(mesh, index, [&](const auto&... corners) { visit(corners..., side); });
    }
}

} // namespace vofcheck
