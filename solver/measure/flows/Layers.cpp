// The steady flow of two layers between a floor at rest and a lid at the height `gap`. The lid moves along x at `lid`,
// and the pressure falls along x at the rate `push`: Couette's and Poiseuille's flows, and their sum.

#include "measure/KnownFlow.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// The shear stress falls linearly with height, from the value at the floor that gives the lid its speed.
KnownFlow layersOf(const dictionary& dict) {
    const auto gap = compat::read<scalar>(dict, "gap");
    const auto depth = compat::read<scalar>(dict, "depth");
    const auto lower = compat::read<scalar>(dict, "lowerViscosity");
    const auto upper = compat::read<scalar>(dict, "upperViscosity");
    const auto push = compat::read<scalar>(dict, "push");
    // The integral of z^(power - 1) / mu from the floor to z.
    const auto moment = [=](scalar z, int power) {
        const scalar wet = std::pow(min(z, depth), power);
        return (wet / lower + (std::pow(z, power) - wet) / upper) / power;
    };
    const scalar floorStress = (compat::read<scalar>(dict, "lid") + push * moment(gap, 2)) / moment(gap, 1);
    return {[=](const point& x, scalar /*time*/) {
        return vector(floorStress * moment(x.z(), 1) - push * moment(x.z(), 2), 0, 0);
    }};
}

const KnownFlows layersFlow("layers", layersOf);

} // namespace

} // namespace vofcheck
