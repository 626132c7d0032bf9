// slip: the largest departure from `velocity`. jump: the signed pressure jump. curvature: the mean of the solver's own
// over the interface, if it shows it.
#include "measure/Probe.hpp"

#include "fvcSurfaceIntegrate.H"
#include "linear.H"

namespace vofcheck {

using namespace Foam;

namespace {

Values probeDrift(const Snapshot& flow, const dictionary& dict) {
    Values values{{"slip", gMax(scalarField(mag(flow.U.primitiveField() - compat::read<vector>(dict, "velocity"))))},
                  {"jump", pressureJump(flow)}};
    if (flow.curvature != nullptr) {
        const fvMesh& mesh = flow.alpha.mesh();
        const volVectorField gradient(fvc::surfaceIntegrate(mesh.Sf() * linearInterpolate(flow.alpha)));
        const vectorField& cells = mesh.cellCentres();
        const point centre = integral(mesh, [&](label cell) { return flow.alpha[cell] * cells[cell]; }) /
                             (integral(mesh, [&](label cell) { return flow.alpha[cell]; }) + VSMALL);
        // The jump is the force's integral along a ray, and the rays thin out with the distance from the centre.
        const auto weight = [&](label cell) {
            const vector ray = cells[cell] - centre;
            return (ray & gradient[cell]) / (pow(mag(ray), mesh.nGeometricD()) + VSMALL);
        };
        const scalar sum = integral(mesh, [&](label cell) { return weight(cell) * (*flow.curvature)[cell]; });
        values.emplace_back("curvature", sum / (integral(mesh, weight) - VSMALL));
    }
    return values;
}

const Probes driftProbe("drift", probeDrift);

} // namespace

} // namespace vofcheck
