// flowError and meanFlowError: the largest and the mean departure from the known flow `exact`, over its largest speed,
// or over `speed` if that is given.

#include "measure/KnownFlow.hpp"
#include "measure/Probe.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

Values probeExact(const Snapshot& flow, const dictionary& dict) {
    const KnownFlow exact = KnownFlow::read(dict.subDict("exact"));
    const fvMesh& mesh = flow.U.mesh();
    scalarField errors(mesh.nCells());
    scalar speed = 0;
    forAll(errors, cell) {
        const vector wanted = exact.velocity(mesh.cellCentres()[cell], flow.time);
        errors[cell] = mag(flow.U[cell] - wanted);
        speed = max(speed, mag(wanted));
    }
    speed = dict.lookupOrDefault<scalar>("speed", returnReduce(speed, maxOp<scalar>())) + VSMALL;
    const scalar sum = integral(mesh, [&](label cell) { return errors[cell]; });
    return {{"flowError", gMax(errors) / speed}, {"meanFlowError", sum / gSum(compat::volumes(mesh)) / speed}};
}

const Probes exactProbe("exact", probeExact);

} // namespace

} // namespace vofcheck
