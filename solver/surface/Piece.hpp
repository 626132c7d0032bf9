#pragma once

#include "surface/Quadric.hpp"

namespace vofcheck::surface {

/// The piece of interface in one cell, taken as flat.
struct Piece {
    bool exists() const { return area > 0; }

    /// Negative in the water.
    double distanceOf(const Vector& point) const { return normal.dot(point - centre); }

    Vector centre = Vector::Zero();
    Vector normal = Vector::Zero(); ///< Of length 1, out of the water.
    double area = 0;
};

} // namespace vofcheck::surface
