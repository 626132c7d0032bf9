// height: that of the water's centre of volume over the floor.

#include "measure/Probe.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Values probeSessile(const Snapshot& flow, const dictionary& /*dict*/) {
    const fvMesh& mesh = flow.alpha.mesh();
    const vectorField& centres = mesh.C();
    const scalar volume = integral(mesh, [&](label cell) { return flow.alpha[cell]; });
    return {{"height",
             integral(mesh, [&](label cell) { return flow.alpha[cell] * centres[cell].z(); }) / (volume + VSMALL)}};
}

const Probes sessileProbe("sessile", probeSessile);

} // namespace

} // namespace vofcheck
