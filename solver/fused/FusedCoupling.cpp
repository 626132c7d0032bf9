#include "reference/Fused.hpp"

#include "fused/FusedMesh.hpp"
#include "fused/FusedMomentum.hpp"
#include "fused/FusedPressure.hpp"
#include "fused/OpenBoundary.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

class FusedCoupling final : public Coupling {
public:
    FusedCoupling(Flow& flow, label referenceCell)
        : mesh_(FusedMesh::of(flow.mesh)), momentum_(flow, mesh_.flat, mesh_.groups),
          flux_(flow, mesh_.flat, mesh_.groups, momentum_.predicted),
          pressure_(flow.p, mesh_.flat, mesh_.groups, flux_, referenceCell) {}

    Throughflow beginStep() override {
        pressure_.beginStep();
        return flux_.beginStep();
    }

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
    const FusedMesh& mesh_;
    FusedMomentum momentum_;
    FusedFlux flux_;
    FusedPressure pressure_;
};

} // namespace

std::unique_ptr<Coupling> makeFusedCoupling(Flow& flow, label referenceCell) {
    fuseOpenBoundaries(flow);
    return std::make_unique<FusedCoupling>(flow, referenceCell);
}

} // namespace vofcheck
