// The inside of a sphere, and as "bubble" its outside.
// In a case: "sphere": {"centre": "point", "radius": "length"}
// In a case: "bubble": {"centre": "point", "radius": "length"}
#include "measure/Shape.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

template <int Side>
Shape sphereOf(const dictionary& dict, const vector& resolved) {
    const auto centre = compat::read<point>(dict, "centre");
    const auto radius = compat::read<scalar>(dict, "radius");
    return {[=](const point& x) { return Side * (mag(cmptMultiply(resolved, x - centre)) - radius); }, 1,
            Shape::curved};
}

const Shapes sphereShape("sphere", sphereOf<1>);
const Shapes bubbleShape("bubble", sphereOf<-1>);

} // namespace

} // namespace vofcheck
