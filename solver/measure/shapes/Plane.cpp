// All that lies under a plane.
// In a case: "plane": {"height": "length"}
#include "measure/Shape.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Shape planeOf(const dictionary& dict, const vector& /*resolved*/) {
    const auto direction = compat::read<vector>(dict, "up");
    const vector up = direction / mag(direction);
    const auto height = compat::read<scalar>(dict, "height");
    return {[=](const point& x) { return (x & up) - height; }, 1, 0};
}

const Shapes planeShape("plane", planeOf);

} // namespace

} // namespace vofcheck
