#pragma once

#include "surface/Sample.hpp"

#include <optional>

namespace vofcheck::surface {

/// Finds the quadric that holds the water of the samples round one point.
///
/// Over the tangent plane the surface is z = sum of a_k f_k, where the f_k are 1, x and (x^2 + y^2 + z^2) / 2, and in
/// 3-D also y, (x^2 - y^2) / 2 and xy. The z^2 makes it exact for spheres. Sample j has the volume
///     e_j = excess_j + area_j (z_j - sum of a_k f_k)
/// above that surface, and the a_k make the sum of w_j f_k e_j vanish for each k. So water enters only by its volume:
/// a wisp counts for as little as it holds, and a smeared interface is summed across its thickness.
class QuadricFit {
public:
    /// The weights w_j fall to zero at this many cell sizes. A narrower fit sees wrinkles of two cells, which the
    /// advection makes on a skewed mesh and which the flow cannot smooth away.
    static constexpr double radiusInCells = 4;

    /// Times the cell size: that of a droplet which just fills one cell.
    static constexpr double mostBending = 2;

    /// `across` is that of the Space, and `size` that of the cells.
    QuadricFit(const Vector& origin, const Vector& normal, const Vector& across, double size);

    /// Adds the sample as if it lay at `at`, with `share` times the weight of that distance. Returns that product.
    double add(const Vector& at, const Sample& sample, double share);

    /// The surface, with its origin under that of the fit. There is none if the weighted area of the samples is under
    /// `leastArea`, or if it passes far from the origin.
    std::optional<Quadric> solve(double leastArea) const;

private:
    using Terms = Eigen::Matrix<double, 6, 1>;
    using Products = Eigen::Matrix<double, 6, 6>;

    Vector origin_;
    Matrix frame_; ///< Its rows are x, y and z.
    double radius_;
    bool isPlanar_;
    Products products_ = Products::Zero();
    Terms volumes_ = Terms::Zero();
};

} // namespace vofcheck::surface
