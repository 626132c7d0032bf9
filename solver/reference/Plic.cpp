// The geometric advection of the Foundation line.
#include "reference/Mules.hpp"

#include "fvcFlux.H"

namespace vofcheck {

namespace {

/// PLIC is an interpolation scheme there, which fvSchemes names for div(phi,alpha).
class Plic final : public Mules {
public:
    using Mules::Mules;

private:
    Foam::tmp<Foam::surfaceScalarField> unlimitedFlux() const override {
        return Foam::fvc::flux(flow_.phi, flow_.alpha, "div(phi,alpha)");
    }
};

} // namespace

std::unique_ptr<Advection> makeOpenFoamsGeometric(Flow& flow) {
    return std::make_unique<Plic>(flow);
}

} // namespace vofcheck
