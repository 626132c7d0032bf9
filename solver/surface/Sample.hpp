#pragma once

#include "surface/Quadric.hpp"

#include <vector>

namespace vofcheck::surface {

using Motion = Eigen::Isometry3d;
using Box = Eigen::AlignedBox3d;

/// What one cell knows of the interface. It is all that passes between cells, and between ranks.
struct Sample {
    Vector at;     ///< On the cell's estimate of the surface.
    Vector normal; ///< Out of the water.
    Vector home;   ///< The cell's centre.
    double area;   ///< Of that estimate, within the cell.
    double excess; ///< The cell's water, less the volume under that estimate.
    double size;   ///< Of the cell, along the surface.
    double curvature;

    Sample moved(const Motion& motion) const {
        return {motion * at, motion.linear() * normal, motion * home, area, excess, size, curvature};
    }
};

/// A point at which the interface meets the boundary.
struct Contact {
    Vector at;
    Vector wall;    ///< The boundary's outward normal.
    Vector heading; ///< Where the surface would go on beyond the boundary, if it had the contact angle.
    double weight;

    Contact moved(const Motion& motion) const {
        return {motion * at, motion.linear() * wall, motion.linear() * heading, weight};
    }
};

/// The rest of the domain: other ranks, and the images beyond periodic boundaries. This one has neither.
class Halo {
public:
    Halo() = default;
    Halo(const Halo&) = delete;
    Halo& operator=(const Halo&) = delete;
    virtual ~Halo() = default;

    /// Each appends to this rank's own items all others that lie in `wanted`. Collective.
    virtual void complete(std::vector<Sample>& /*samples*/, const Box& /*wanted*/) const {}
    virtual void complete(std::vector<Contact>& /*contacts*/, const Box& /*wanted*/) const {}
};

/// Wendland's bell: 1 at 0, and 0 from 1 on.
inline double bell(double distance) {
    const double rest = std::max(1 - distance, 0.0);
    return rest * rest * rest * rest * (1 + 4 * distance);
}

/// Goes smoothly from 0 at `from` to 1 at `to`.
inline double ramp(double value, double from, double to) {
    const double share = std::min(std::max((value - from) / (to - from), 0.0), 1.0);
    return share * share * (3 - 2 * share);
}

} // namespace vofcheck::surface
