// A ring round an axis along z.
// In a case: "torus": {"centre": "point", "radius": "length", "tube": "length"}
#include "measure/Shape.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Shape torusOf(const dictionary& dict, const vector& /*resolved*/) {
    const auto centre = compat::read<point>(dict, "centre");
    const auto radius = compat::read<scalar>(dict, "radius");
    const auto tube = compat::read<scalar>(dict, "tube");
    return {[=](const point& x) {
                const vector ray = x - centre;
                return std::hypot(std::hypot(ray.x(), ray.y()) - radius, ray.z()) - tube;
            },
            1, Shape::curved};
}

const Shapes torusShape("torus", torusOf);

} // namespace

} // namespace vofcheck
