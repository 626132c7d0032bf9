// An ellipsoid with its axes along x, y and z.
// In a case: "ellipsoid": {"centre": "point", "radii": "radii"}
#include "measure/Shape.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Shape ellipsoidOf(const dictionary& dict, const vector& resolved) {
    const auto centre = compat::read<point>(dict, "centre");
    const auto radii = compat::read<vector>(dict, "radii");
    return {[=](const point& x) {
                return cmptMin(radii) * (mag(cmptDivide(cmptMultiply(resolved, x - centre), radii)) - 1);
            },
            1, Shape::curved};
}

const Shapes ellipsoidShape("ellipsoid", ellipsoidOf);

} // namespace

} // namespace vofcheck
