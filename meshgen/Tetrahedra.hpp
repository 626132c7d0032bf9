#pragma once

#include "meshgen/Lattice.hpp"

namespace vofcheck {

/// A tetrahedral mesh in OpenFOAM's order: internal faces by owner and neighbour, then the walls, then the top.
struct Tetrahedra {
    struct Face {
        std::array<int, 3> corners; ///< Anticlockwise from outside the owner.
        int owner;
        int neighbour; ///< Or one of the two values below.
    };
    static constexpr int wall = -2;
    static constexpr int top = -1;

    std::vector<Point> points;
    std::vector<Face> faces;
};

/// The body-centred cubic lattice: cube corners and centres, a face centre on the boundary, and four tetrahedra
/// around each cube face. Points are numbered plane by plane, which gives the dual's cells a narrow band.
Tetrahedra bodyCentredLattice(int resolution, double size);

/// These write into a polyMesh folder.
void writePoints(const fs::path& folder, const std::vector<Point>& points);
void writeTetrahedra(const fs::path& folder, const Tetrahedra& mesh);

} // namespace vofcheck
