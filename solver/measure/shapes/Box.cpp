// All that lies below a corner in x, y and z.
// In a case: "box": {"corner": "point"}
#include "measure/Shape.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Shape boxOf(const dictionary& dict, const vector& /*resolved*/) {
    const auto corner = compat::read<point>(dict, "corner");
    return {[=](const point& x) { return cmptMax(x - corner); }, 1, Shape::curved};
}

const Shapes boxShape("box", boxOf);

} // namespace

} // namespace vofcheck
