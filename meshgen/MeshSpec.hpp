#pragma once

#include "core/support/Json.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace vofcheck {

struct MeshRecipe;

/// The type of a mesh that comes from a user's case.
inline const std::string userMesh = "user";

/// All that decides a mesh.
struct MeshSpec {
    std::string type;
    int resolution = 0;                    ///< Cubes per edge.
    double size = 1;                       ///< Edge of the domain, in m.
    std::array<double, 3> extent{1, 1, 1}; ///< Of the box along each axis, in units of `size`.
    bool hasFloor = false;                 ///< The bottom is a patch of its own.
    bool hasEnds = false;                  ///< The sides across x are the patches inlet and outlet.
    std::array<bool, 3> periodic{};        ///< Along each axis.
    bool isMirrored = false;               ///< The floor and the top are planes of symmetry.
    bool isWedge = false;                  ///< A planar mesh is instead a slice of a body of revolution about x.
    bool hasZone = false;                  ///< The cell zone "all".
    bool isShuffled = false;               ///< Its cells are numbered at random.
    bool planar = false;                   ///< One cell thick in y, with empty sides.
    bool openTop = false;                  ///< Set only where the mesher is told of it.
    double amplitude = 0.2;                ///< Of the perturbation, in cube edges.
    int seed = 1;
    bool isotropic = false;
    double angle = 0; ///< Of the shear, in degrees.
    fs::path source;  ///< The polyMesh folder of a user's mesh.
    Json site;        ///< Where to put an interface in a user's mesh; null for its worst face.

    Json up; ///< Against gravity in a user's mesh; null for its last axis.

    const MeshRecipe& recipe() const;

    int cellsAlong(std::size_t axis) const {
        return planar && axis == 1 ? 1 : std::max(static_cast<int>(std::lround(resolution * extent.at(axis))), 1);
    }
    double lengthAlong(std::size_t axis) const {
        return planar && axis == 1 ? size / resolution : size * extent.at(axis);
    }

    /// Exact for hexahedra and tetrahedra, close for polyDual. A user's mesh is judged by its files.
    double cellEstimate() const;

    /// Differs between any two meshes that can differ, OpenFOAM versions included.
    std::string name() const;
};

} // namespace vofcheck
