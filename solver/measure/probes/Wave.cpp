// amplitude: the Fourier coefficient of the surface about `height`, at `wavelength`.
#include "compat/MeshState.hpp"
#include "mathematicalConstants.H"
#include "measure/Probe.hpp"
#include "measure/VolumeFraction.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// The water under a level surface. Taking it off leaves only the cells at the wave, so the bulk adds no error.
struct StillWater {
    static constexpr const char* name = "vofcheckStillWater";

    StillWater(const fvMesh& mesh, scalar height)
        : alpha(volumeFractions(mesh, {[height](const point& x) { return x.z() - height; }, 1, 0})) {}

    scalarField alpha;
};

Values probeWave(const Snapshot& flow, const dictionary& dict) {
    const auto wavelength = compat::read<scalar>(dict, "wavelength");
    const fvMesh& mesh = flow.alpha.mesh();
    const vectorField& centres = mesh.C();
    const scalarField& still = geometricState<StillWater>(mesh, compat::read<scalar>(dict, "height")).alpha;
    const vector span = mesh.bounds().span();
    const scalar moment = integral(mesh, [&](label cell) {
        return (flow.alpha[cell] - still[cell]) *
               Foam::cos(constant::mathematical::twoPi * centres[cell].x() / wavelength);
    });
    return {{"amplitude", 2 * moment / (span.x() * span.y())}};
}

const Probes waveProbe("wave", probeWave);

} // namespace

} // namespace vofcheck
