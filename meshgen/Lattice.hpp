#pragma once

#include "meshgen/MeshSpec.hpp"

#include <array>
#include <cstdint>

namespace vofcheck {

using Point = std::array<double, 3>;

/// The sequence of glibc's rand(), on any C library and in any thread.
class GlibcRandom {
public:
    explicit GlibcRandom(std::uint32_t seed);
    std::uint32_t next();
    double fraction() { return next() / 2147483647.0; }

private:
    std::array<std::uint32_t, 31> state_{};
    std::size_t index_ = 3;
};

/// The corners of the cubes in blockMesh's order: x fastest, then y, then z.
std::vector<Point> cubePoints(const MeshSpec& spec);

/// Moves each inner point by the amplitude in a random direction. As in the paper, boundary points draw a direction
/// too, and by default all directions lie in the positive octant.
void perturb(std::vector<Point>& points, const MeshSpec& spec);

/// Tilts the z lines towards x by the angle, about the middle of the domain.
void shear(std::vector<Point>& points, const MeshSpec& spec);

} // namespace vofcheck
