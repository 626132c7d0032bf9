#pragma once

#include "surface/Polyhedron.hpp"

namespace vofcheck::surface {

/// How a mesh stands for three dimensions: as it is, as a plane, or as a wedge of a body of revolution.
struct Space {
    Vector across = Vector::Zero();  ///< The direction in which the mesh has one cell; zero in 3-D.
    Vector outward = Vector::Zero(); ///< From the axis of a wedge; zero on other meshes.
    double radiusAtOrigin = 0;

    bool isWedge() const { return !outward.isZero(); }

    /// Of a wedge: the distance from the axis.
    double radiusAt(const Vector& point) const { return radiusAtOrigin + outward.dot(point); }

    /// Projects onto the directions that the mesh resolves.
    Matrix resolved() const { return Matrix::Identity() - across * across.transpose(); }

    /// The largest width of a cell. For a cube it is the side.
    double widthOf(const Polyhedron& cell) const { return cell.width(resolved()); }

    /// The length that a fit is scaled to. It is the cell's width, unless the cell is much narrower along a surface
    /// with this normal. So on most meshes it does not change as the surface turns.
    double sizeOf(const Polyhedron& cell, const Vector& normal) const {
        return std::min(widthOf(cell), 2 * cell.width(resolved() - normal * normal.transpose()));
    }
};

} // namespace vofcheck::surface
