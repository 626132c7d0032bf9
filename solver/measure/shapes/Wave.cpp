// All that lies under the surface z = height + amplitude cos(2 pi x / wavelength).
// In a case: "wave": {"wavelength": "wavelength", "height": "length", "amplitude": "length"}
#include "mathematicalConstants.H"
#include "measure/Shape.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Shape waveOf(const dictionary& dict, const vector& /*resolved*/) {
    const scalar wavenumber = constant::mathematical::twoPi / compat::read<scalar>(dict, "wavelength");
    const auto height = compat::read<scalar>(dict, "height");
    const auto amplitude = compat::read<scalar>(dict, "amplitude");
    return {[=](const point& x) { return x.z() - height - amplitude * Foam::cos(wavenumber * x.x()); },
            1 + mag(amplitude * wavenumber), 1};
}

const Shapes waveShape("wave", waveOf);

} // namespace

} // namespace vofcheck
