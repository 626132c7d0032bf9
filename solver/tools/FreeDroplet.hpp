#pragma once

#include "compat/Compat.hpp"

#include <optional>

namespace vofcheck {

/// A droplet of about three cells' radius that touches no boundary. One that did would really move, until it had its
/// contact angle, and that would be taken for an error of its curvature.
struct FreeDroplet {
    /// The nearest to `site`, if there is room for any. `resolved` is 1 along the axes that have more than one cell.
    static std::optional<FreeDroplet> near(const Foam::fvMesh& mesh, const Foam::point& site,
                                           const Foam::vector& resolved);

    Foam::point centre;
    scalar radius;
};

} // namespace vofcheck
