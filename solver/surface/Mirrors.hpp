#pragma once

#include "surface/Sample.hpp"

#include <optional>

namespace vofcheck::surface {

/// A face of the boundary.
struct Wall {
    Vector centre;
    Vector normal; ///< Outward.
    double angle;  ///< Of contact, in radians through the water.
};

/// Where `surface` meets the plane of the wall, if that is within `reach` of its centre.
std::optional<Contact> contactOf(const Quadric& surface, const Wall& wall, double reach);

/// Continues the interface beyond the boundaries that it meets near one point.
///
/// Each mirror holds the contact line, and stands at right angles to a surface that has the contact angle. A sphere
/// with that angle is its own image. Any other angle leaves a kink, whose curvature pulls the contact line its way. At
/// 90 degrees the mirror is the boundary itself.
class Mirrors {
public:
    /// `home` is the centre of the cell that `at` belongs to. Contacts count up to `radius` from `at`.
    Mirrors(std::vector<Contact> contacts, const Vector& at, const Vector& home, double radius);

    /// Whether a cell with this centre lies behind one of the boundaries, as beyond a thin plate.
    bool hides(const Vector& home) const;

    /// One for each image.
    const std::vector<Motion>& reflections() const { return reflections_; }

private:
    using Plane = Eigen::Hyperplane<double, 3>;

    std::vector<Plane> walls_;
    std::vector<Motion> reflections_;
};

} // namespace vofcheck::surface
