#include "reference/Monitor.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// Per cell, the sum of `weigh` over the fluxes that leave it.
template <class Weigh>
scalarField sumOutflow(const surfaceScalarField& phi, Weigh weigh) {
    const fvMesh& mesh = phi.mesh();
    const labelUList& start = mesh.lduAddr().ownerStartAddr();
    const labelUList& neighbour = mesh.neighbour();
    scalarField sum(mesh.nCells(), 0.0);
    forAll(sum, cell) {
        scalar own = 0;
        for (label face = start[cell]; face < start[cell + 1]; ++face) {
            own += weigh(phi[face]);
            sum[neighbour[face]] += weigh(-phi[face]);
        }
        sum[cell] += own;
    }
    forAll(mesh.boundary(), patch) {
        const labelUList& cells = mesh.boundary()[patch].faceCells();
        const scalarField& flux = phi.boundaryField()[patch];
        forAll(flux, face) {
            sum[cells[face]] += weigh(flux[face]);
        }
    }
    return sum;
}

} // namespace

bool logSample(const Flow& flow) {
    return logSample("vofcheck",
                     {flow.alpha, flow.U, flow.p, flow.rho, flow.physics.gravity, flow.mesh.time().value(),
                      flow.curvature.empty() ? nullptr : &flow.curvature},
                     flow.physics.probe);
}

Throughflow throughflowOf(const surfaceScalarField& phi) {
    const scalarField through(sumOutflow(phi, [](scalar flux) { return mag(flux); }));
    return {sum(through), max(through / compat::volumes(phi.mesh()))};
}

scalar logCourantNumber(const Throughflow& through, scalar step, scalar volume) {
    const scalar largest = 0.5 * step * returnReduce(through.largestPerVolume, maxOp<scalar>());
    Info << "Courant Number mean: " << 0.5 * step * returnReduce(through.sum, sumOp<scalar>()) / volume
         << " max: " << largest << nl;
    return largest;
}

Continuity continuityOf(const surfaceScalarField& phi) {
    Continuity continuity;
    for (const scalar outflow : sumOutflow(phi, [](scalar flux) { return flux; })) {
        continuity.add(outflow);
    }
    return continuity;
}

void logContinuityErrors(const Continuity& continuity, scalar stepPerVolume, scalar& cumulative) {
    const scalar global = stepPerVolume * returnReduce(continuity.net, sumOp<scalar>());
    cumulative += global;
    Info << "time step continuity errors : sum local = "
         << stepPerVolume * returnReduce(continuity.magnitudes, sumOp<scalar>()) << ", global = " << global
         << ", cumulative = " << cumulative << nl;
}

} // namespace vofcheck
