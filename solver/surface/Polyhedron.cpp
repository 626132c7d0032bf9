#include "surface/Polyhedron.hpp"

#include "surface/LevelCut.hpp"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>

namespace vofcheck::surface {

namespace {

using Segment = std::array<Vector, 2>;

/// The share of `edge` after which the level is zero. It is `wet` < 0 at the start and `dry` >= 0 at the end.
double crossing(const Matrix& bending, const Vector& edge, double wet, double dry) {
    const double bend = 0.5 * edge.dot(bending * edge);
    const double slope = dry - wet - bend;
    const double divisor = slope + std::sqrt(std::max(slope * slope - 4 * bend * wet, 0.0));
    return divisor > -2 * wet ? -2 * wet / divisor : 1;
}

/// A point of the surface in the middle of its outline.
Vector apexOf(const std::vector<Segment>& outline, const Quadric& surface) {
    Vector sum = Vector::Zero();
    double length = 0;
    for (const auto& [from, to] : outline) {
        const double part = (to - from).norm();
        sum += 0.5 * part * (from + to);
        length += part;
    }
    return length > 0 ? surface.foot(sum / length) : outline.front()[0];
}

} // namespace

Polyhedron::Polyhedron(const Vector& centre, std::vector<Vector> corners, const std::vector<Triangle>& triangles)
    : centre_(centre), corners_(std::move(corners)) {
    for (Vector& corner : corners_) {
        corner -= centre;
    }
    facets_.reserve(triangles.size());
    for (const Triangle& triangle : triangles) {
        const Vector& a = corners_[triangle[0]];
        const Vector& b = corners_[triangle[1]];
        const Vector& c = corners_[triangle[2]];
        const Vector area = 0.5 * (b - a).cross(c - a);
        const Vector sum = a + b + c;
        const double part = area.dot(a) / 3;
        facets_.push_back({triangle, area, 3 * part});
        volume_ += part;
        extent_ += part / 20 * (a * a.transpose() + b * b.transpose() + c * c.transpose() + sum * sum.transpose());
    }
    isSound_ = volume_ > 0 && extent_.llt().info() == Eigen::Success;
    extent_ *= isSound_ ? 12 / volume_ : 0;
}

// The largest eigenvalue is bounded by their mean and their spread, and of one or two it equals that bound.
double Polyhedron::width(const Matrix& projection) const {
    const Matrix kept = projection * extent_ * projection;
    const double count = std::round(projection.trace());
    const double mean = kept.trace() / count;
    return std::sqrt(mean + std::sqrt((kept - mean * projection).squaredNorm() * (count - 1) / count));
}

// The surface crosses the facets along an outline, which a fan of triangles closes. Gauss's theorem gives the volume
// under the fan, and the level's mean over each triangle gives the lens between it and the surface. Neighbours share
// their outlines, so what one cell's lens gains at a slanting face, the next one's loses.
Polyhedron::Cut Polyhedron::cut(const Quadric& surface) const {
    thread_local std::vector<double> levels;
    thread_local std::vector<Segment> outline;
    const Quadric local{surface.origin - centre_, surface.normal, surface.bending};
    levels.resize(corners_.size());
    std::transform(corners_.begin(), corners_.end(), levels.begin(), [&](const Vector& x) { return local.level(x); });
    const auto [lowest, highest] = std::minmax_element(levels.begin(), levels.end());
    if (*lowest >= 0 || *highest < 0) {
        return {*highest < 0 ? volume_ : 0, 0, centre_, std::max(*lowest, -*highest)};
    }

    const auto shareOf = [&](int from, int to) {
        const Vector edge = corners_[to] - corners_[from];
        return levels[from] < 0 ? crossing(local.bending, edge, levels[from], levels[to])
                                : 1 - crossing(local.bending, -edge, levels[to], levels[from]);
    };
    outline.clear();
    Vector wetArea = Vector::Zero();
    double wetMoment = 0;
    for (const Facet& facet : facets_) {
        const auto isWet = [&](std::size_t corner) { return levels[facet.corners[corner]] < 0; };
        double wet = isWet(0) ? 1 : 0;
        if (isWet(0) != isWet(1) || isWet(0) != isWet(2)) {
            const std::size_t lone = isWet(1) == isWet(2) ? 0 : isWet(0) == isWet(2) ? 1 : 2;
            const int a = facet.corners[lone];
            const int b = facet.corners[(lone + 1) % 3];
            const int c = facet.corners[(lone + 2) % 3];
            const double toB = shareOf(a, b);
            const double toC = shareOf(a, c);
            const Vector onB = corners_[a] + toB * (corners_[b] - corners_[a]);
            const Vector onC = corners_[a] + toC * (corners_[c] - corners_[a]);
            wet = isWet(lone) ? toB * toC : 1 - toB * toC;
            outline.push_back(isWet(lone) ? Segment{onC, onB} : Segment{onB, onC});
        }
        wetArea += wet * facet.area;
        wetMoment += wet * facet.moment;
    }

    const Vector apex = apexOf(outline, local);
    const Vector apexGradient = local.gradient(apex);
    Cut result{(wetMoment - apex.dot(wetArea)) / 3};
    for (const auto& [from, to] : outline) {
        const Vector a = from - apex;
        const Vector b = to - apex;
        const Vector bentA = local.bending * a;
        const Vector bentB = local.bending * b;
        const double area = 0.5 * a.cross(b).dot(apexGradient + (bentA + bentB) / 3);
        result.volume += area * (a.dot(bentA) + b.dot(bentB) - a.dot(bentB)) / 12;
        result.area += area;
        result.centroid += area / 3 * (a + b);
    }
    result.centroid = centre_ + apex + (result.area > 0 ? Vector(result.centroid / result.area) : Vector::Zero());
    result.area = std::max(result.area, 0.0);
    return result;
}

Piece Polyhedron::slice(const Vector& normal, double share, double tolerance, const Vector& near) const {
    thread_local std::vector<double> storedHeights;
    thread_local LevelCut storedCut;
    std::vector<double>& heights = storedHeights;
    LevelCut& level = storedCut;
    heights.resize(corners_.size());
    std::transform(corners_.begin(), corners_.end(), heights.begin(), [&](const Vector& x) { return normal.dot(x); });
    level.clear();
    for (const auto& [at, area, moment] : facets_) {
        level.add({heights[at[0]], heights[at[1]], heights[at[2]]}, area.dot(normal));
    }
    const double height = level.heightOf(share, tolerance, normal.dot(near - centre_));

    const Vector apex = height * normal;
    Piece piece{Vector::Zero(), normal};
    for (const Facet& facet : facets_) {
        const auto isWet = [&](std::size_t corner) { return heights[facet.corners[corner]] < height; };
        if (isWet(0) != isWet(1) || isWet(0) != isWet(2)) {
            const std::size_t lone = isWet(1) == isWet(2) ? 0 : isWet(0) == isWet(2) ? 1 : 2;
            const int a = facet.corners[lone];
            const auto towards = [&](int b) -> Vector {
                return corners_[a] - apex +
                       (height - heights[a]) / (heights[b] - heights[a]) * (corners_[b] - corners_[a]);
            };
            const Vector onB = towards(facet.corners[(lone + 1) % 3]);
            const Vector onC = towards(facet.corners[(lone + 2) % 3]);
            const double area = (isWet(lone) ? 0.5 : -0.5) * onC.cross(onB).dot(normal);
            piece.area += area;
            piece.centre += area / 3 * (onB + onC);
        }
    }
    return piece.exists() ? Piece{centre_ + apex + piece.centre / piece.area, normal, piece.area} : Piece{};
}

} // namespace vofcheck::surface
