#include "reference/Fused.hpp"

#include "reference/fused/FusedMomentum.hpp"
#include "reference/fused/FusedPressure.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

class FusedCoupling final : public Coupling {
public:
    FusedCoupling(Flow& flow, label referenceCell)
        : flat_(flow.mesh, FaceSplitting::of(flow.mesh, schemeText(flow.mesh, compat::Term::snGrad, "snGrad(p_rgh)"))),
          groups_(flat_), stencil_(flat_), momentum_(flow, flat_, groups_),
          flux_(flow, flat_, groups_, stencil_, momentum_.predicted),
          pressure_(flow.p, flat_, stencil_, flux_, referenceCell) {}

    void beginStep() override { flux_.beginStep(); }

    void assembleMomentum(bool /*lastOuter*/) override {
        momentum_.assemble();
        flux_.updateForce();
    }

    PressureEquation& assemblePressure(const dictionary& controls) override {
        momentum_.predict();
        flux_.predictBoundary();
        pressure_.begin(controls);
        return pressure_;
    }

    Continuity correctVelocity() override {
        pressure_.end();
        return flux_.finish();
    }

private:
    FlatMesh flat_;
    FaceGroups groups_;
    GaussStencil stencil_;
    FusedMomentum momentum_;
    FusedFlux flux_;
    FusedPressure pressure_;
};

} // namespace

std::unique_ptr<Coupling> makeFusedCoupling(Flow& flow, label referenceCell) {
    return std::make_unique<FusedCoupling>(flow, referenceCell);
}

} // namespace vofcheck
