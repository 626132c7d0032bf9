#include "fused/FusedFlux.hpp"

#include "fixedFluxPressureFvPatchScalarField.H"

namespace vofcheck {

using namespace Foam;

namespace {

/// The Rhie-Chow time correction times the step: the old flux's departure from the old velocity, faded out where
/// that is as large as the flux itself.
inline scalar timeCorrection(scalar flux, scalar velocityFlux) {
    const scalar departure = flux - velocityFlux;
    const scalar kept = 1 - mag(departure) / (mag(flux) + SMALL);
    // The larger of that and zero, without a branch: at rest it would be taken at random.
    return 0.5 * (kept + mag(kept)) * departure;
}

} // namespace

FusedFlux::FusedFlux(Flow& flow, const FlatMesh& flat, const GaussStencil& stencil, const Quads& predicted)
    : flow_(flow), flat_(flat), predicted_(predicted), alphaCorrection_(flat, stencil, flow.alpha),
      timeCorrection_(flat.nFaces), flatFlux_(flat.hasMeshOrder ? 0 : flat.nFaces), sums_(flat.nSlots) {
    for (const label index : flat.physicalPatches) {
        const fvPatch& patch = flat.mesh.boundary()[index];
        forAll(patch, i) {
            boundary_.push_back({patch.Sf()[i], patch.magSf()[i], patch.faceCells()[i]});
        }
    }
    invertFaceTensor();
}

// The tensor turns face-normal components into a cell vector. It depends on the geometry alone.
void FusedFlux::invertFaceTensor() {
    symmTensorField sum(flat_.nSlots, Zero);
    for (label face = 0; face < flat_.nFaces; ++face) {
        const symmTensor share = sqr(xyz(flat_.area[face])) / flat_.area[face][3];
        sum[flat_.owner[face]] += share;
        sum[flat_.neighbour[face]] += share;
    }
    // Empty patches count here: they keep the tensor regular and bring no force.
    for (const label index : flat_.physicalPatches) {
        const polyPatch& patch = flow_.mesh.boundaryMesh()[index];
        forAll(patch, i) {
            const vector& area = flow_.mesh.faceAreas()[patch.start() + i];
            sum[patch.faceCells()[i]] += sqr(area) / mag(area);
        }
    }
    reconstruction_.setSize(flat_.nCells);
    forAll(reconstruction_, cell) {
        reconstruction_[cell] = inv(sum[cell]);
    }
}

VOFCHECK_VECTORISED void FusedFlux::updateTimeCorrection() {
    FlatView<scalar> phi;
    FlatView<vector> U;
    flat_.viewFaces(phi, flow_.phi);
    flat_.viewCells(U, flow_.U.primitiveField());
    const scalar rate = 1 / flow_.mesh.time().deltaTValue();
    for (label face = 0; face < flat_.nFaces; ++face) {
        const Quad far = quad(U[flat_.neighbour[face]]);
        const Quad velocity = flat_.weight[face] * (quad(U[flat_.owner[face]]) - far) + far;
        timeCorrection_[face] = rate * timeCorrection(phi[face], dot(flat_.area[face], velocity));
    }
}

void FusedFlux::beginStep() {
    updateTimeCorrection();
    const scalar rate = 1 / flow_.mesh.time().deltaTValue();
    BoundaryFace* faces = boundary_.data();
    for (const label patch : flat_.physicalPatches) {
        const fvPatchVectorField& velocity = flow_.U.boundaryField()[patch];
        if (compat::timeCorrectionActsOn(velocity)) {
            const scalarField& flux = flow_.phi.boundaryField()[patch];
            forAll(flux, i) {
                faces[i].timeCorrection = rate * timeCorrection(flux[i], faces[i].area & velocity[i]);
            }
        }
        faces += velocity.size();
    }
}

// Density is linear in alpha, so one gradient serves surface tension and gravity.
void FusedFlux::updateForce() {
    const scalar densityJump = flow_.physics.waterDensity - flow_.physics.airDensity;
    flat_.viewCells(alpha_, flow_.alpha.primitiveField());
    flat_.viewFaces(gh_, flow_.gh);
    flat_.viewFaces(sigmaKappa_, flow_.sigmaKappa);
    std::vector<scalar> boundaryAlpha;
    BoundaryFace* faces = boundary_.data();
    for (const label patch : flat_.physicalPatches) {
        const fvPatchScalarField& alpha = flow_.alpha.boundaryField()[patch];
        const scalarField& sigmaKappa = flow_.sigmaKappa.boundaryField()[patch];
        const scalarField& gh = flow_.gh.boundaryField()[patch];
        const scalarField gradient(alpha.snGrad());
        forAll(gradient, i) {
            faces[i].force = (sigmaKappa[i] - gh[i] * densityJump) * gradient[i];
        }
        faces += alpha.size();
        boundaryAlpha.insert(boundaryAlpha.end(), alpha.begin(), alpha.end());
    }
    if (!flat_.isOrthogonal) {
        alphaCorrection_.update(alpha_.data, boundaryAlpha);
    }
}

void FusedFlux::predictBoundary() {
    BoundaryFace* faces = boundary_.data();
    for (const label patch : flat_.physicalPatches) {
        const fvPatchVectorField& U = flow_.U.boundaryField()[patch];
        const scalarField& density = flow_.rho.boundaryField()[patch];
        const bool followsCell = U.assignable();
        scalarField balancingGradient(U.size());
        forAll(U, i) {
            BoundaryFace& face = faces[i];
            const scalar ownFlux = face.area & U[i];
            face.predictedFlux = (followsCell ? face.area & xyz(predicted_[face.cell]) : ownFlux) +
                                 mobility(face.cell) * (density[i] * face.timeCorrection + face.size * face.force);
            balancingGradient[i] = (face.predictedFlux - ownFlux) / (face.size * mobility(face.cell));
        }
        if (auto* wall = dynamic_cast<fixedFluxPressureFvPatchScalarField*>(&flow_.p.boundaryFieldRef()[patch])) {
            compat::setGradient(*wall, balancingGradient);
        }
        faces += U.size();
    }
}

VOFCHECK_VECTORISED scalar FusedFlux::sweep(const PressureOnFaces& pressure, scalar* product, scalar* outflow) {
    for (std::size_t i = 0; i < boundary_.size(); ++i) {
        BoundaryFace& face = boundary_[i];
        const scalar gradient = pressure.boundaryGradient[i];
        face.flux = face.predictedFlux - mobility(face.cell) * face.size * gradient;
        sums_[face.cell] += (face.force - gradient) * quad(face.area) + face.flux * onlyFourth;
    }

    scalar* const fluxes = flat_.hasMeshOrder ? flow_.phi.primitiveFieldRef().data() : flatFlux_.data();
    vector* const U = flow_.U.primitiveFieldRef().data();
    const scalar* const p = pressure.cells.data;
    const scalar air = flow_.physics.airDensity;
    const scalar densityJump = flow_.physics.waterDensity - air;
    Continuity continuity;
    scalar size = 0;
    for (label cell = 0; cell < flat_.nCells; ++cell) {
        const Quad own = predicted_[cell];
        const scalar ownAlpha = alpha_[cell];
        const scalar ownPressure = p[cell];
        const scalar ownInertia = (air + densityJump * ownAlpha) * own[3];
        const bool isCorrected = flat_.hasSkewFace[cell] != 0;
        const label first = flat_.start[cell];
        readAhead(flat_.weight[first], flat_.coefficient[first], timeCorrection_[first], fluxes[first],
                  reconstruction_[cell], U[cell]);
        Quad sum = sums_[cell];
        scalar implicitOutflow = product[cell];
        for (label face = flat_.start[cell]; face < flat_.start[cell + 1]; ++face) {
            const label far = flat_.neighbour[face];
            const scalar weight = flat_.weight[face];
            readAhead(flat_.area[face], predicted_[far], sums_[far]);
            const scalar implicitGradient = flat_.coefficient[face] * (p[far] - ownPressure);
            scalar alphaGradient = flat_.coefficient[face] * (alpha_[far] - ownAlpha);
            scalar imbalance = -implicitGradient;
            if (isCorrected) {
                alphaGradient += alphaCorrection_.values[face];
                imbalance -= pressure.correction[face];
            }
            if (alphaGradient != 0) {
                imbalance += (sigmaKappa_[face] - gh_[face] * densityJump) * alphaGradient;
            }
            const Quad area = flat_.area[face];
            const Quad carried = area * (weight * (own - predicted_[far]) + predicted_[far]);
            const scalar farInertia = (air + densityJump * alpha_[far]) * mobility(far);
            const scalar inertia = weight * (ownInertia - farInertia) + farInertia;
            const scalar conductance = carried[3];
            const scalar flux =
                (carried[0] + carried[1]) + (carried[2] + inertia * timeCorrection_[face]) + conductance * imbalance;
            fluxes[face] = flux;
            Quad share = imbalance * area;
            share[3] = flux;
            sum += share;
            sums_[far] += share * Quad{1, 1, 1, -1};
            implicitOutflow += conductance * implicitGradient;
            product[far] -= conductance * implicitGradient;
        }
        sums_[cell] = Quad{};
        product[cell] = 0;
        U[cell] = xyz(own) + own[3] * (reconstruction_[cell] & xyz(sum));
        outflow[cell] = sum[3];
        continuity.add(sum[3]);
        size += mag(implicitOutflow) + mag(implicitOutflow + sum[3]);
    }
    continuity_ = continuity;
    return size;
}

scalar FusedFlux::apply(const PressureOnFaces& pressure, scalar* product, scalar* outflow) {
    const scalar size = sweep(pressure, product, outflow);
    sums_.zeroFrom(flat_.nCells);
    std::fill(product + flat_.nCells, product + flat_.nSlots, 0);
    return size;
}

Continuity FusedFlux::finish() {
    auto& boundaryFlux = flow_.phi.boundaryFieldRef();
    if (!flat_.hasMeshOrder) {
        scalarField& flux = flow_.phi.primitiveFieldRef();
        forAll(flux, face) {
            flux[face] = flatFlux_[flat_.place[face]];
        }
        flat_.forEachProcessorFace([&](label face, label patch, label i) { boundaryFlux[patch][i] = flatFlux_[face]; });
    }
    const BoundaryFace* face = boundary_.data();
    for (const label patch : flat_.physicalPatches) {
        for (scalar& flux : boundaryFlux[patch]) {
            flux = (face++)->flux;
        }
    }
    flow_.U.correctBoundaryConditions();
    return continuity_;
}

} // namespace vofcheck
