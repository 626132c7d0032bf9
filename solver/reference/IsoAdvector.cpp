// The geometric advection of the ESI line. Outer iterations after the first move alpha with the mean of the old and
// the latest velocity.

#include "reference/Advection.hpp"

#include "isoAdvection.H"

namespace vofcheck {

using namespace Foam;

namespace {

/// OpenFOAM's isoAdvection class as it is.
class LibraryIsoAdvector final : public Advection {
public:
    explicit LibraryIsoAdvector(Flow& flow)
        : flow_(flow), meanFlux_("meanFlux", flow.phi), meanVelocity_("meanVelocity", 1.0 * flow.U),
          advector_(flow.alpha, meanFlux_, meanVelocity_) {}

    void advect(bool /*firstOuter*/) override {
        meanFlux_ == 0.5 * (flow_.phi.oldTime() + flow_.phi);
        meanVelocity_ == 0.5 * (flow_.U.oldTime() + flow_.U);
        flow_.alpha == flow_.alpha.oldTime();
        compat::advect(advector_);
        flow_.rhoPhi = advector_.getRhoPhi(dimensionedScalar("water", dimDensity, flow_.physics.waterDensity),
                                           dimensionedScalar("air", dimDensity, flow_.physics.airDensity));
    }

private:
    Flow& flow_;
    surfaceScalarField meanFlux_;
    volVectorField meanVelocity_;
    isoAdvection advector_;
};

} // namespace

std::unique_ptr<Advection> makeOpenFoamsGeometric(Flow& flow) {
    // Made on first use, by all ranks together. Left to the first cut cell, a rank without one would not take part.
    flow.mesh.tetBasePtIs();
    return std::make_unique<LibraryIsoAdvector>(flow);
}

} // namespace vofcheck
