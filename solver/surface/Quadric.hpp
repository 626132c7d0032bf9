#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>

namespace vofcheck::surface {

using Vector = Eigen::Vector3d;
using Matrix = Eigen::Matrix3d;

/// The surface on which level(x) = d.normal + d.(bending d) / 2 is zero, where d = x - origin. The level is negative in
/// the water, and near the surface it is the distance from it. A sphere of radius R has the bending I / R.
struct Quadric {
    Vector origin = Vector::Zero();
    Vector normal = Vector::UnitZ();
    Matrix bending = Matrix::Zero();

    double level(const Vector& point) const {
        const Vector offset = point - origin;
        return offset.dot(normal + 0.5 * (bending * offset));
    }

    Vector gradient(const Vector& point) const { return normal + bending * (point - origin); }

    /// Where the line through `point` along the unit `direction` meets the surface first; if it does not, where it
    /// comes nearest. The level must rise along the direction.
    Vector meet(const Vector& point, const Vector& direction) const {
        const double value = level(point);
        const double slope = gradient(point).dot(direction);
        const double bend = direction.dot(bending * direction);
        const double square = slope * slope - 2 * bend * value;
        return point - direction * (square > 0  ? 2 * value / (slope + std::sqrt(square))
                                    : bend != 0 ? slope / bend
                                                : 0);
    }

    /// The point of the surface under `point`. For a sphere it is the nearest.
    Vector foot(const Vector& point) const { return meet(point, gradient(point).normalized()); }

    /// The sum of the principal curvatures at the origin: positive for a droplet.
    double curvature() const { return bending.trace() - normal.dot(bending * normal); }
};

} // namespace vofcheck::surface
