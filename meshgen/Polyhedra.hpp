#pragma once

#include "core/support/Files.hpp"

#include <map>

namespace vofcheck {

/// Gathers the faces of a mesh cell by cell, and writes them in OpenFOAM's order.
class Polyhedra {
public:
    /// The patches, in the order in which they are written.
    enum class Patch : std::uint8_t { none, walls, top, floor, sides };

    /// The corners run anticlockwise as seen from outside the cell. The face lies in `patch` unless another cell adds
    /// it too. Cells come in their order.
    void addFace(int cell, const std::vector<int>& corners, Patch patch);

    /// All files of a polyMesh folder but its points.
    void write(const fs::path& folder) const;

private:
    struct Face {
        Patch patch;
        int owner;
        int neighbour;
        std::vector<int> corners;
    };

    std::vector<Face> faces_;
    std::map<std::vector<int>, std::size_t> open_; ///< The faces that have one cell so far, by their sorted corners.
};

} // namespace vofcheck
