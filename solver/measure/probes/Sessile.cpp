// height: that of the water's centre of volume over the floor.

#include "gaussGrad.H"
#include "linear.H"
#include "measure/Probe.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Values probeSessile(const Snapshot& flow, const dictionary& /*dict*/) {
    const fvMesh& mesh = flow.alpha.mesh();
    const vectorField& centres = mesh.C();
    const scalar volume = integral(mesh, [&](label cell) { return flow.alpha[cell]; });
    // The water of a cut cell does not lie at its centre. For a flat droplet that is as large as the error to be
    // measured, so alpha is taken to vary linearly in each cell, which is a square.
    const tmp<volVectorField> slope = fv::gaussGrad<scalar>::gradf(linearInterpolate(flow.alpha), "slope");
    const scalarField variances(compat::volumes(mesh) / (12 * mesh.bounds().span().y()));
    const scalar moment = integral(
        mesh, [&](label cell) { return flow.alpha[cell] * centres[cell].z() + variances[cell] * slope()[cell].z(); });
    return {{"height", moment / (volume + VSMALL)}};
}

const Probes sessileProbe("sessile", probeSessile);

} // namespace

} // namespace vofcheck
