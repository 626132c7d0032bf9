#include "surface/QuadricFit.hpp"

#include <Eigen/Cholesky>

namespace vofcheck::surface {

QuadricFit::QuadricFit(const Vector& origin, const Vector& normal, const Vector& across, double size)
    : origin_(origin), radius_(radiusInCells * size), isPlanar_(!across.isZero()) {
    const Vector side = isPlanar_ ? across : normal.unitOrthogonal();
    frame_.row(0) = side.cross(normal).normalized();
    frame_.row(1) = side;
    frame_.row(2) = frame_.row(0).cross(frame_.row(1));
}

// Lengths are in units of the radius.
double QuadricFit::add(const Vector& at, const Sample& sample, double share) {
    const double scale = 1 / radius_;
    const Vector local = frame_ * (scale * (at - origin_));
    const double x = local.x();
    const double y = isPlanar_ ? 0 : local.y();
    const double z = local.z();
    const double square = x * x + y * y + z * z;
    if (square >= 1) {
        return 0;
    }
    const double weight = share * bell(std::sqrt(square));
    const Terms terms(1, x, 0.5 * square, y, isPlanar_ ? 0 : 0.5 * (x * x - y * y), x * y);
    volumes_ += weight * (sample.area * z + scale * sample.excess) * terms;
    // The factorisation reads only the lower triangle.
    for (Eigen::Index column = 0; column < terms.size() && sample.area > 0; ++column) {
        const double factor = weight * sample.area * terms[column];
        for (Eigen::Index row = column; row < terms.size(); ++row) {
            products_(row, column) += factor * terms[row];
        }
    }
    return weight;
}

std::optional<Quadric> QuadricFit::solve(double leastArea) const {
    const double area = products_(0, 0);
    if (!(area > leastArea)) {
        return std::nullopt;
    }
    // Terms that the samples do not determine stay zero.
    Products matrix = products_;
    matrix.diagonal().tail<5>().array() += 1e-9 * area;
    const Eigen::LLT<Products> factor(matrix);
    if (factor.info() != Eigen::Success) {
        return std::nullopt;
    }
    const Terms a = factor.solve(volumes_);

    // The surface is where this quadric's level is a[0].
    Quadric raised{Vector::Zero(), Vector(-a[1], -a[3], 1)};
    raised.bending << a[2] + a[4], a[5], 0, a[5], isPlanar_ ? 0 : a[2] - a[4], 0, 0, 0, a[2];
    raised.bending *= -1;
    const double slope = raised.normal.norm();
    const Vector up = raised.normal / slope;
    const double square = slope * slope + 2 * a[0] * up.dot(raised.bending * up);
    if (!(square > 0)) {
        return std::nullopt;
    }
    const Vector foot = up * 2 * a[0] / (slope + std::sqrt(square));
    const Vector gradient = raised.gradient(foot);
    if (!(foot.norm() < 0.5 && gradient.z() > 0.1)) {
        return std::nullopt;
    }
    const double steepness = gradient.norm();
    return Quadric{origin_ + radius_ * (frame_.transpose() * foot), frame_.transpose() * gradient / steepness,
                   frame_.transpose() * raised.bending * frame_ / (steepness * radius_)};
}

} // namespace vofcheck::surface
