// elongation: the water's second moment about `centre` along x, less its mean across, over their sum.
#include "measure/Probe.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Values probeDrop(const Snapshot& flow, const dictionary& dict) {
    const auto centre = compat::read<point>(dict, "centre");
    const fvMesh& mesh = flow.alpha.mesh();
    const vectorField& centres = mesh.C();
    const vector moments = integral(mesh, [&](label cell) {
        return flow.alpha[cell] * cmptMultiply(centres[cell] - centre, centres[cell] - centre);
    });
    const scalar across = mesh.nGeometricD() == 3 ? 0.5 * (moments.y() + moments.z()) : moments.z();
    return {{"elongation", (moments.x() - across) / (moments.x() + across + VSMALL)}};
}

const Probes dropProbe("drop", probeDrop);

} // namespace

} // namespace vofcheck
