#include "reference/Coupling.hpp"

#include "adjustPhi.H"
#include "constrainHbyA.H"
#include "constrainPressure.H"
#include "correction/LaplacianEquation.hpp"
#include "fvcDdt.H"
#include "fvcDiv.H"
#include "fvcFlux.H"
#include "fvcGrad.H"
#include "fvcReconstruct.H"
#include "fvcSnGrad.H"
#include "fvmDdt.H"
#include "fvmDiv.H"
#include "fvmLaplacian.H"
#include "measure/Manufactured.hpp"
#include "surfaceInterpolate.H"

namespace vofcheck {

using namespace Foam;

namespace {

class GeneralCoupling final : public Coupling {
public:
    GeneralCoupling(Flow& flow, const dictionary& pimple, label referenceCell)
        : flow_(flow), predicts_(pimple.lookupOrDefault<Switch>("momentumPredictor", true)),
          referenceCell_(referenceCell) {}

    Throughflow beginStep() override { return throughflowOf(flow_.phi); }

    void assembleMomentum(bool lastOuter) override {
        volVectorField& U = flow_.U;
        momentum_.reset();
        momentum_ = std::make_unique<fvVectorMatrix>(fvm::ddt(flow_.rho, U) + fvm::div(flow_.rhoPhi, U));
        if (flow_.physics.isViscous()) {
            addViscousStress();
        }
        if (!flow_.physics.source.empty()) {
            momentum_->source() += manufacturedSource(flow_.mesh, flow_.physics.source) * compat::volumes(flow_.mesh);
        }

        const fvSolution& solution = compat::solution(flow_.mesh);
        const word controls = lastOuter ? "UFinal" : "U";
        if (solution.relaxEquation(controls)) {
            momentum_->relax(solution.equationRelaxationFactor(controls));
        }
        const word pressure = lastOuter ? "p_rghFinal" : "p_rgh";
        relaxation_ = solution.relaxField(pressure) ? solution.fieldRelaxationFactor(pressure) : 1;
        if (relaxation_ < 1) {
            flow_.p.storePrevIter();
        }
        if (predicts_) {
            const surfaceScalarField netForce((interfaceForce() - fvc::snGrad(flow_.p)) * flow_.mesh.magSf());
            fvVectorMatrix(*momentum_ == fvc::reconstruct(netForce)).solve(solution.solverDict(controls));
        }
    }

    PressureEquation& assemblePressure(const dictionary& controls) override {
        prediction_ = std::make_unique<Prediction>(*this);
        Prediction& predicted = *prediction_;
        if (flow_.p.needReference() && hasFreeOutflow()) {
            adjustPhi(predicted.flux, flow_.U, flow_.p);
        }
        predicted.flux += predicted.forceFlux;
        constrainPressure(flow_.p, flow_.U, predicted.flux, predicted.faceMobility);
        pressure_ = std::make_unique<LaplacianEquation>(predicted.faceMobility, flow_.p, predicted.flux, controls,
                                                        referenceCell_);
        return *pressure_;
    }

    Continuity correctVelocity() override {
        const Prediction& predicted = *prediction_;
        surfaceScalarField pressureFlux(pressure_->flux());
        flow_.phi = predicted.flux - pressureFlux;
        if (relaxation_ < 1) {
            // As in interFoam, the flux takes the whole pressure, and the velocity the relaxed one.
            flow_.p.relax(relaxation_);
            pressureFlux = pressure_->flux();
        }
        flow_.U = predicted.velocity +
                  predicted.mobility * fvc::reconstruct((predicted.forceFlux - pressureFlux) / predicted.faceMobility);
        flow_.U.correctBoundaryConditions();
        pressure_.reset();
        prediction_.reset();
        return continuityOf(flow_.phi);
    }

private:
    /// The flow that the momentum equation A U = H gives without pressure.
    struct Prediction {
        explicit Prediction(const GeneralCoupling& owner)
            : mobility("rAU", 1.0 / owner.momentum_->A()), faceMobility("rAUf", fvc::interpolate(mobility)),
              velocity(constrainHbyA(mobility * owner.momentum_->H(), owner.flow_.U, owner.flow_.p)),
              flux("phiHbyA", fvc::flux(velocity) + fvc::interpolate(owner.flow_.rho * mobility) *
                                                        fvc::ddtCorr(owner.flow_.U, owner.flow_.phi)),
              forceFlux(owner.interfaceForce() * faceMobility * owner.flow_.mesh.magSf()) {}

        volScalarField mobility; ///< 1/A
        surfaceScalarField faceMobility;
        volVectorField velocity; ///< H/A
        surfaceScalarField flux;
        surfaceScalarField forceFlux;
    };

    /// Slip walls leak round-off, which adjustPhi would take for an inflow where all is at rest.
    bool hasFreeOutflow() const {
        bool found = false;
        for (const fvPatchVectorField& patch : flow_.U.boundaryField()) {
            found = found || (patch.assignable() && !polyPatch::constraintType(patch.patch().type()));
        }
        return returnReduce(found, orOp<bool>());
    }

    /// Surface tension and gravity per volume, normal to each face.
    tmp<surfaceScalarField> interfaceForce() const {
        return flow_.sigmaKappa * fvc::snGrad(flow_.alpha) - flow_.gh * fvc::snGrad(flow_.rho);
    }

    void addViscousStress() {
        const dimensionSet unit(dimPressure * dimTime);
        const dimensionedScalar water("water", unit, flow_.physics.waterViscosity);
        const dimensionedScalar air("air", unit, flow_.physics.airViscosity);
        const volScalarField mu("mu", air + (water - air) * min(max(flow_.alpha, scalar(0)), scalar(1)));
        *momentum_ -= fvm::laplacian(mu, flow_.U);
        *momentum_ -= fvc::div(mu * dev2(T(fvc::grad(flow_.U))), "div(stress)");
    }

    Flow& flow_;
    bool predicts_;
    label referenceCell_;
    scalar relaxation_ = 1; ///< Of the pressure, in this outer iteration.
    std::unique_ptr<fvVectorMatrix> momentum_;
    std::unique_ptr<Prediction> prediction_;
    std::unique_ptr<LaplacianEquation> pressure_;
};

} // namespace

std::unique_ptr<Coupling> makeGeneralCoupling(Flow& flow, const dictionary& pimple, label referenceCell) {
    return std::make_unique<GeneralCoupling>(flow, pimple, referenceCell);
}

} // namespace vofcheck
