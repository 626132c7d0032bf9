#include "fused/FusedCoupling.hpp"

#include "fixedFluxPressureFvPatchScalarField.H"
#include "fused/FusedMomentum.hpp"
#include "fused/FusedPressure.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// The Rhie-Chow time correction times the step: the old flux's departure from the old velocity, faded out where
/// that is as large as the flux itself.
inline scalar timeCorrection(scalar flux, scalar velocityFlux) {
    const scalar departure = flux - velocityFlux;
    return (1 - min(mag(departure) / (mag(flux) + SMALL), scalar(1))) * departure;
}

class FusedCoupling final : public Coupling {
public:
    FusedCoupling(Flow& flow, label referenceCell)
        : flow_(flow),
          flat_(flow.mesh, FaceSplitting::of(flow.mesh, schemeText(flow.mesh, compat::Term::snGrad, "snGrad(p_rgh)"))),
          momentum_(flow, flat_), pressure_(flow.p, flat_, referenceCell), gradAlpha_(flat_, flow.alpha),
          timeCorrection_(flat_.nFaces), force_(flat_.nFaces), flux_(flat_.nFaces), inertia_(flat_.nSlots, 0.0),
          netForce_(flat_.nSlots), patches_(flow.mesh.boundary().size()) {

        invertFaceTensor();
    }

    void beginStep() override {
        FlatView<scalar> phi;
        FlatView<vector> U;
        flat_.viewFaces(phi, flow_.phi);
        flat_.viewCells(U, flow_.U.primitiveField());
        const scalar rate = 1 / flow_.mesh.time().deltaTValue();
        forAll(timeCorrection_, face) {
            timeCorrection_[face] = rate * timeCorrection(phi[face], flat_.area[face] & flat_.interpolate(U, face));
        }
        for (const label patch : flat_.physicalPatches) {
            const fvPatchVectorField& velocity = flow_.U.boundaryField()[patch];
            scalarField& correction = patches_[patch].timeCorrection;
            correction = scalarField(velocity.size(), 0.0);
            if (compat::timeCorrectionActsOn(velocity)) {
                const scalarField& flux = flow_.phi.boundaryField()[patch];
                const vectorField& areas = velocity.patch().Sf();
                forAll(flux, i) {
                    correction[i] = rate * timeCorrection(flux[i], areas[i] & velocity[i]);
                }
            }
        }
    }

    void assembleMomentum(bool /*lastOuter*/) override {
        momentum_.assemble();
        for (label cell = 0; cell < flat_.nCells; ++cell) {
            inertia_[cell] = flow_.rho[cell] * momentum_.mobility[cell];
        }
        flat_.exchange(inertia_);
        updateForce();
    }

    PressureEquation& assemblePressure(const dictionary& controls) override {
        momentum_.predict();
        scalarField& divergence = pressure_.divergence;
        divergence = 0;
        forAll(flux_, face) {
            const scalar conductance = flat_.interpolate(momentum_.mobility, face) * flat_.areaSize[face];
            const scalar flux = (flat_.area[face] & flat_.interpolate(momentum_.velocity, face)) +
                                flat_.interpolate(inertia_, face) * timeCorrection_[face] + conductance * force_[face];
            pressure_.conductance[face] = conductance;
            flux_[face] = flux;
            divergence[flat_.owner[face]] += flux;
            divergence[flat_.neighbour[face]] -= flux;
        }
        for (const label patch : flat_.physicalPatches) {
            predictPatchFlux(patch);
        }
        pressure_.begin(momentum_.mobility, controls);
        return pressure_;
    }

    void correctVelocity() override {
        pressure_.viewPressure();
        netForce_ = Zero;
        forAll(flux_, face) {
            const scalar gradient = pressure_.normalGradient(face);
            flux_[face] -= pressure_.conductance[face] * gradient;
            const vector imbalance = flat_.area[face] * (force_[face] - gradient);
            netForce_[flat_.owner[face]] += imbalance;
            netForce_[flat_.neighbour[face]] += imbalance;
        }
        std::copy_n(flux_.cdata(), flat_.nInternal, flow_.phi.primitiveFieldRef().begin());
        auto& boundaryFlux = flow_.phi.boundaryFieldRef();
        flat_.forEachProcessorFace([&](label face, label patch, label i) { boundaryFlux[patch][i] = flux_[face]; });
        for (const label patch : flat_.physicalPatches) {
            correctPatchFlux(patch, boundaryFlux[patch]);
        }

        vectorField& U = flow_.U.primitiveFieldRef();
        forAll(U, cell) {
            U[cell] = momentum_.velocity[cell] + momentum_.mobility[cell] * (reconstruction_[cell] & netForce_[cell]);
        }
        flow_.U.correctBoundaryConditions();
    }

private:
    struct PatchValues {
        scalarField timeCorrection;
        scalarField force;
        scalarField flux;
    };

    /// The tensor that turns face-normal components into a cell vector. It depends on the geometry alone.
    void invertFaceTensor() {
        symmTensorField sum(flat_.nSlots, Zero);
        for (label face = 0; face < flat_.nFaces; ++face) {
            const symmTensor share = sqr(flat_.area[face]) / flat_.areaSize[face];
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

    /// Surface tension and gravity normal to each face. Density is linear in alpha, so one gradient serves both.
    void updateForce() {
        const scalar densityJump = flow_.physics.waterDensity - flow_.physics.airDensity;
        flat_.viewCells(alpha_, flow_.alpha.primitiveField());
        flat_.viewFaces(gh_, flow_.gh);
        flat_.viewFaces(sigmaKappa_, flow_.sigmaKappa);
        const bool isCorrected = !flat_.isOrthogonal;
        if (isCorrected) {
            gradAlpha_.update(alpha_);
        }
        forAll(force_, face) {
            scalar gradient = flat_.coefficient[face] * (alpha_[flat_.neighbour[face]] - alpha_[flat_.owner[face]]);
            if (isCorrected) {
                gradient += flat_.correction[face] & flat_.interpolate(gradAlpha_.values, face);
            }
            force_[face] = (sigmaKappa_[face] - gh_[face] * densityJump) * gradient;
        }
        for (const label patch : flat_.physicalPatches) {
            patches_[patch].force =
                (flow_.sigmaKappa.boundaryField()[patch] - flow_.gh.boundaryField()[patch] * densityJump) *
                flow_.alpha.boundaryField()[patch].snGrad();
        }
    }

    void predictPatchFlux(label patch) {
        const fvPatchVectorField& U = flow_.U.boundaryField()[patch];
        const labelUList& cells = U.patch().faceCells();
        const vectorField& areas = U.patch().Sf();
        const scalarField& sizes = U.patch().magSf();
        const scalarField& density = flow_.rho.boundaryField()[patch];
        const bool followsCell = U.assignable();
        PatchValues& values = patches_[patch];
        values.flux.setSize(U.size());
        scalarField balancingGradient(U.size());
        forAll(U, i) {
            const label cell = cells[i];
            const scalar mobility = momentum_.mobility[cell];
            values.flux[i] = (areas[i] & (followsCell ? momentum_.velocity[cell] : U[i])) +
                             mobility * (density[i] * values.timeCorrection[i] + sizes[i] * values.force[i]);
            pressure_.divergence[cell] += values.flux[i];
            balancingGradient[i] = (values.flux[i] - (areas[i] & U[i])) / (sizes[i] * mobility);
        }
        if (auto* wall = dynamic_cast<fixedFluxPressureFvPatchScalarField*>(&flow_.p.boundaryFieldRef()[patch])) {
            compat::setGradient(*wall, balancingGradient);
        }
    }

    void correctPatchFlux(label patch, scalarField& flux) {
        const fvPatch& faces = flow_.mesh.boundary()[patch];
        const labelUList& cells = faces.faceCells();
        const vectorField& areas = faces.Sf();
        const scalarField& sizes = faces.magSf();
        const PatchValues& values = patches_[patch];
        forAll(flux, i) {
            const scalar gradient = pressure_.normalGradient(patch, i, cells[i]);
            flux[i] = values.flux[i] - momentum_.mobility[cells[i]] * sizes[i] * gradient;
            netForce_[cells[i]] += areas[i] * (values.force[i] - gradient);
        }
    }

    Flow& flow_;
    FlatMesh flat_;
    FusedMomentum momentum_;
    FusedPressure pressure_;
    CellGradient<scalar> gradAlpha_;
    FlatView<scalar> alpha_;
    FlatView<scalar> sigmaKappa_;
    FlatView<scalar> gh_;
    scalarField timeCorrection_;
    scalarField force_;
    scalarField flux_;
    scalarField inertia_; ///< rho/A
    vectorField netForce_;
    symmTensorField reconstruction_;
    std::vector<PatchValues> patches_;
};

} // namespace

std::unique_ptr<Coupling> makeFusedCoupling(Flow& flow, label referenceCell) {
    return std::make_unique<FusedCoupling>(flow, referenceCell);
}

} // namespace vofcheck
