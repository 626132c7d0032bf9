#include "meshgen/Lattice.hpp"

#include <cmath>
#include <numbers>

namespace vofcheck {

namespace {

Point randomDirection(GlibcRandom& random, const MeshSpec& spec) {
    while (true) {
        Point direction{};
        for (double& component : direction) {
            component = spec.isotropic ? 2 * random.fraction() - 1 : random.fraction();
        }
        direction[1] = spec.planar ? 0 : direction[1];
        const double length = std::hypot(direction[0], direction[1], direction[2]);
        // Draws from the corners of the cube would favour the diagonals.
        if (length > 0 && (!spec.isotropic || length <= 1)) {
            return {direction[0] / length, direction[1] / length, direction[2] / length};
        }
    }
}

} // namespace

GlibcRandom::GlibcRandom(std::uint32_t seed) {
    state_[0] = seed;
    for (std::size_t i = 1; i < state_.size(); ++i) {
        state_[i] = static_cast<std::uint32_t>(16807ULL * state_[i - 1] % 2147483647);
    }
    for (int discarded = 0; discarded < 310; ++discarded) {
        next();
    }
}

std::uint32_t GlibcRandom::next() {
    const std::uint32_t value = state_[index_] += state_[(index_ + 28) % 31];
    index_ = (index_ + 1) % 31;
    return value >> 1;
}

std::vector<Point> cubePoints(const MeshSpec& spec) {
    const auto at = [&](std::size_t axis, int index) { return spec.lengthAlong(axis) * index / spec.cellsAlong(axis); };
    std::vector<Point> points;
    for (int k = 0; k <= spec.cellsAlong(2); ++k) {
        for (int j = 0; j <= spec.cellsAlong(1); ++j) {
            for (int i = 0; i <= spec.cellsAlong(0); ++i) {
                points.push_back({at(0, i), at(1, j), at(2, k)});
            }
        }
    }
    return points;
}

void perturb(std::vector<Point>& points, const MeshSpec& spec) {
    GlibcRandom random(spec.seed);
    const double spacing = spec.size / spec.resolution;
    const auto isInner = [&](const Point& point, std::size_t axis) {
        return std::min(point[axis], spec.lengthAlong(axis) - point[axis]) > 0.25 * spacing;
    };
    const auto row = static_cast<std::size_t>(spec.cellsAlong(0)) + 1;
    for (std::size_t index = 0; index < points.size(); ++index) {
        Point& point = points[index];
        if (spec.planar && point[1] > 0) {
            point = {points[index - row][0], point[1], points[index - row][2]};
            continue;
        }
        const Point direction = randomDirection(random, spec);
        if (isInner(point, 0) && (spec.planar || isInner(point, 1)) && isInner(point, 2)) {
            for (std::size_t axis = 0; axis < 3; ++axis) {
                point[axis] += spec.amplitude * spacing * direction[axis];
            }
        }
    }
}

void shear(std::vector<Point>& points, const MeshSpec& spec) {
    const double slope = std::tan(spec.angle * std::numbers::pi / 180);
    for (Point& point : points) {
        point[0] += slope * (point[2] - 0.5 * spec.lengthAlong(2));
    }
}

} // namespace vofcheck
