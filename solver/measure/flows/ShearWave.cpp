// A sine of cross-flow that a stream along x carries unchanged. It is exact for one inviscid fluid.

// In a case: "shearWave": {"wavelength": "positive", "amplitude": "vector"}
#include "measure/KnownFlow.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

KnownFlow shearWaveOf(const dictionary& dict) {
    const auto stream = compat::read<vector>(dict, "velocity");
    const auto amplitude = compat::read<vector>(dict, "amplitude");
    const scalar wavenumber = constant::mathematical::twoPi / compat::read<scalar>(dict, "wavelength");
    return {[=](const point& x, scalar time) {
        return stream + amplitude * Foam::sin(wavenumber * (x.x() - stream.x() * time));
    }};
}

const KnownFlows shearWaveFlow("shearWave", shearWaveOf);

} // namespace

} // namespace vofcheck
