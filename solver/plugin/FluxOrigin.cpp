#include "plugin/FluxOrigin.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// An internal face whose cells have nothing but the Laplacian, so that their outflow is their residual; or else -1.
label faceWithoutOtherTerms(const fvMesh& mesh, const scalarField& otherTerms) {
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    forAll(neighbour, face) {
        if (otherTerms[owner[face]] + otherTerms[neighbour[face]] < 2e-15) {
            return face;
        }
    }
    return -1;
}

} // namespace

void FluxOrigin::read(const fvMesh& mesh) {
    if (returnReduce(!loss_.empty() || trace_.has_value(), orOp<bool>()) &&
        mesh.foundObject<surfaceScalarField>("phi") && !mesh.changing()) {
        const scalarField outflow(netOutflow(mesh.lookupObject<surfaceScalarField>("phi")));
        if (returnReduce(!loss_.empty(), orOp<bool>())) {
            hasShownLoss_ = mag(mag(gSumProd(outflow, loss_)) / gSumProd(loss_, loss_) - 1) < 0.01 || hasShownLoss_;
        }
        const bool isSeen = trace_ && mag(outflow[mesh.owner()[trace_->face]] - trace_->ownerOutflow) +
                                              mag(outflow[mesh.neighbour()[trace_->face]] - trace_->neighbourOutflow) <
                                          0.02 * trace_->size;
        hasShownTrace_ = returnReduce(isSeen, orOp<bool>()) || hasShownTrace_;
    }
    loss_.clear();
    trace_.reset();
}

void FluxOrigin::watchForLoss(const HostEquation& equation) {
    loss_ = equation.lossByOldCorrection();
    if (!(equation.norm(loss_) > 1e3 * equation.tolerance())) {
        loss_.clear();
    }
}

void FluxOrigin::plantTrace(HostEquation& equation) {
    fvScalarMatrix& host = equation.host();
    const fvMesh& mesh = host.psi().mesh();
    if (tracesLeft_ == 0 || !host.faceFluxCorrectionPtr() || !mesh.foundObject<surfaceScalarField>("phi")) {
        return;
    }
    --tracesLeft_;
    const scalarField residual(equation.residualAsAssembled());
    const label face = faceWithoutOtherTerms(mesh, equation.otherTerms());
    if (face < 0) {
        return;
    }
    const label owner = mesh.owner()[face];
    const label neighbour = mesh.neighbour()[face];
    const scalar diagonal = host.diag()[owner];
    // Round-off comes from the pressure's share of the flux, and from the rest of it.
    const scalar size = 1e-12 * (mag(diagonal * host.psi()[owner]) +
                                 max(mag(mesh.lookupObject<surfaceScalarField>("phi").primitiveField())));
    (*host.faceFluxCorrectionPtr())[face] += size;
    // The host adds the matrix's flux to its own, or subtracts it, by the sign that it gave its equation.
    trace_ =
        Trace{face, size, sign(diagonal) * (size - residual[owner]), sign(diagonal) * (-size - residual[neighbour])};
}

} // namespace vofcheck
