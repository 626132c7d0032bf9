// Four ellipsoids at random places.
// In a case: "scattered": {"radii": "radii", "seed": "seed"}
#include "measure/Scatter.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Shape scatteredOf(const dictionary& dict, const vector& resolved) {
    // A curvature takes two derivatives of alpha, so the error of flat pieces would hide that of a good model.
    return {[bodies = Scatter(dict, resolved)](const point& x) { return bodies.level(x); }, 1, Shape::curved, true};
}

const Shapes scatteredShape("scattered", scatteredOf);

} // namespace

} // namespace vofcheck
