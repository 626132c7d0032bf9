#pragma once

#include "surface/Quadric.hpp"

#include <memory>
#include <vector>

namespace vofcheck::surface {

/// Finds the points within a ball. Neighbours are found by distance and not through faces, so that they are the same
/// on any number of ranks, and across a sliding interface.
class Nearby {
public:
    explicit Nearby(const std::vector<Vector>& points);
    Nearby(const Nearby&) = delete;
    Nearby& operator=(const Nearby&) = delete;
    ~Nearby();

    /// Their indices. The list is valid until the next call.
    const std::vector<int>& within(const Vector& centre, double radius);

private:
    struct Tree;
    std::unique_ptr<Tree> tree_;
    std::vector<int> found_;
};

} // namespace vofcheck::surface
