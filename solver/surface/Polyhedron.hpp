#pragma once

#include "surface/Piece.hpp"

#include <array>
#include <vector>

namespace vofcheck::surface {

/// A cell, as a closed surface of triangles.
class Polyhedron {
public:
    using Triangle = std::array<int, 3>;

    /// What a quadric cuts from the cell.
    struct Cut {
        double volume = 0; ///< Where the level is negative.
        double area = 0;
        Vector centroid = Vector::Zero(); ///< Of that area, if there is any.
        double gap = 0;                   ///< If there is none: from the surface to the nearest corner.
    };

    /// The triangles look outward. `centre` lies inside.
    Polyhedron(const Vector& centre, std::vector<Vector> corners, const std::vector<Triangle>& triangles);

    Cut cut(const Quadric& surface) const;

    /// The plane with this unit normal that has `share` of the cell behind it. The search starts at the point `near`.
    Piece slice(const Vector& normal, double share, double tolerance, const Vector& near) const;

    const Vector& centre() const { return centre_; }
    double volume() const { return volume_; }

    /// Whether it has a volume, and a width in every direction. A tangled cell may not.
    bool isSound() const { return isSound_; }

    /// Along a unit vector. Widths come from the second moments of the volume, so a cube has the same in all
    /// directions.
    double widthAlong(const Vector& direction) const { return std::sqrt(direction.dot(extent_ * direction)); }

    /// The largest width in the directions that `projection` keeps. If those are three, it may be up to 16% too large.
    double width(const Matrix& projection) const;

private:
    struct Facet {
        Triangle corners;
        Vector area;
        double moment; ///< area.x, for any x in the facet.
    };

    Vector centre_;
    std::vector<Vector> corners_; ///< From the centre.
    std::vector<Facet> facets_;
    double volume_ = 0;
    Matrix extent_ = Matrix::Zero(); ///< For a box, its eigenvalues are the squares of the sides.
    bool isSound_ = false;
};

} // namespace vofcheck::surface
