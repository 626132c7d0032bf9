// shapeError: the integral of |alpha - alpha_exact|, where alpha_exact is that of `shape`. In 2-D it is an area.

#include "compat/MeshState.hpp"
#include "measure/Probe.hpp"
#include "measure/VolumeFraction.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

struct TargetShape {
    static constexpr const char* name = "vofcheckTargetShape";

    TargetShape(const fvMesh& mesh, const dictionary& shape) : alpha(volumeFractions(mesh, Shape::read(shape, mesh))) {}

    scalarField alpha;
};

Values probeOverlap(const Snapshot& flow, const dictionary& dict) {
    const fvMesh& mesh = flow.alpha.mesh();
    const scalarField& target = geometricState<TargetShape>(mesh, dict.subDict("shape")).alpha;
    const scalar depth = mesh.nGeometricD() == 3 ? 1 : mesh.bounds().span().y();
    return {{"shapeError", integral(mesh, [&](label cell) { return mag(flow.alpha[cell] - target[cell]); }) / depth}};
}

const Probes overlapProbe("overlap", probeOverlap);

} // namespace

} // namespace vofcheck
