#pragma once

#include "compat/Compat.hpp"

#include <nlohmann/json.hpp>

namespace vofcheck {

/// Size, patches and non-orthogonality of a mesh, and a site for an interface: at `wanted` if given, or else at the
/// worst face. Heights are along `against`, or along the last axis if the mesh does not resolve that direction.
nlohmann::json surveyMesh(const Foam::fvMesh& mesh, const Foam::point* wanted, const Foam::vector& against);

/// A plane normal to one axis. Coordinates in it run from 0 to 1 along the longer side of the mesh.
class Slice {
public:
    /// Normal to the direction that a 2-D mesh lacks, or else to y.
    Slice(const Foam::fvMesh& mesh, const Foam::point& through);

    /// The lines in which the faces meet the plane: [x1, y1, x2, y2, angle].
    nlohmann::json edges() const;

    /// The fastest cell of each tile of the plane: [x, y, u, v].
    nlohmann::json arrows(const Foam::vectorField& velocity) const;

    /// The lines between cut cells that are mostly water and those that are not: [x1, y1, x2, y2].
    nlohmann::json interface(const scalarField& alpha) const;

    /// The line on which a field of the points is zero: [x1, y1, x2, y2], in metres from the mesh's lowest corner.
    nlohmann::json contour(const scalarField& level) const;

private:
    /// Where an edge meets the plane.
    struct Crossing {
        scalar valueOf(const scalarField& values) const { return values[from] + share * (values[to] - values[from]); }

        label from;
        label to;
        scalar share;
    };

    struct Cut {
        label face;
        std::array<double, 4> line;
        std::array<Crossing, 2> ends;
    };

    std::array<double, 2> project(const Foam::point& position) const;

    const Foam::fvMesh& mesh_;
    Foam::direction across_ = 0;
    Foam::direction up_ = 2;
    scalar size_;
    std::vector<Cut> cuts_;
};

} // namespace vofcheck
