#pragma once

#include "geometry/Quad.hpp"

namespace vofcheck {

/// For a loop that cuts a list of cells. The way from a cell to its points leads through four arrays, and the processor
/// would wait at each. So this asks for the next part of that way for each of the cells that follow.
class CellsAhead {
public:
    explicit CellsAhead(const Foam::polyMesh& mesh)
        : cells_(mesh.cells()), faces_(mesh.faces()), points_(mesh.points()), owners_(mesh.faceOwner()),
          areas_(mesh.faceAreas()), centres_(mesh.faceCentres()) {}

    /// Call it on coming to list[index].
    [[gnu::always_inline]] void ask(const std::vector<label>& list, std::size_t index) const {
        const auto facesOf = [&](std::size_t distance) -> const Foam::cell& {
            return cells_[list[std::min(index + distance, list.size() - 1)]];
        };
        readAhead(0, &facesOf(6));
        readAhead(0, facesOf(4).cdata());
        for (const label face : facesOf(3)) {
            readAhead(face, faces_.cdata(), owners_.cdata());
        }
        for (const label face : facesOf(2)) {
            readAhead(0, faces_[face].cdata());
            readAhead(face, areas_.cdata(), centres_.cdata());
        }
        for (const label face : facesOf(1)) {
            for (const label point : faces_[face]) {
                readAhead(point, points_.cdata());
            }
        }
    }

private:
    const Foam::cellList& cells_;
    const Foam::faceList& faces_;
    const Foam::pointField& points_;
    const Foam::labelList& owners_;
    const Foam::vectorField& areas_;
    const Foam::vectorField& centres_;
};

} // namespace vofcheck
