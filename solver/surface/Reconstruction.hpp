#pragma once

#include "surface/Mirrors.hpp"
#include "surface/Space.hpp"

namespace vofcheck::surface {

/// A cell in which, or beside which, alpha changes.
struct BandCell {
    const Polyhedron* shape;
    double alpha;
    std::vector<Wall> walls;
};

/// The interface as one cell sees it.
struct Estimate {
    Quadric surface;
    double size = 0;      ///< Of the cells round it, as Space::sizeOf gives it.
    double curvature = 0; ///< At the surface's origin.
    double area = 0;      ///< Of the surface in the cell.
    double excess = 0;    ///< The cell's water, less the volume under the surface.
};

/// Fits a smooth surface to the water of the cells. A cell that no resolved surface comes near gets no estimate. The
/// result depends on nothing but the arguments, and not on their order. Collective.
///
/// `crossings` are the faces between a cell that is over half full and one that is not, each at the point between the
/// two centres where alpha is 1/2.
std::vector<std::optional<Estimate>> reconstruct(const std::vector<BandCell>& cells, std::vector<Sample> crossings,
                                                 const Space& space, const Halo& halo);

} // namespace vofcheck::surface
