#include "reference/Mules.hpp"

#include "compat/Limiter.hpp"
#include "fvcFlux.H"

namespace vofcheck {

using namespace Foam;

Mules::Mules(Flow& flow)
    : flow_(flow),
      normalFlux_(compat::named("nHatf", flow.mesh), interfaceNormalFlux(flow.alpha, flow.forces.contactAngles)) {}

tmp<surfaceScalarField> Mules::unlimitedFlux() const {
    const auto strength = compat::read<scalar>(compat::solution(flow_.mesh).solverDict(flow_.alpha.name()), "cAlpha");
    surfaceScalarField compression(strength * mag(flow_.phi / flow_.mesh.magSf()) * normalFlux_);
    for (fvsPatchScalarField& patch : compression.boundaryFieldRef()) {
        if (!patch.coupled()) {
            patch == 0;
        }
    }
    const word scheme("div(phirb,alpha)");
    const surfaceScalarField airFlux(-fvc::flux(-compression, volScalarField(1.0 - flow_.alpha), scheme));
    return fvc::flux(flow_.phi, flow_.alpha, "div(phi,alpha)") + fvc::flux(airFlux, flow_.alpha, scheme);
}

void Mules::advect(bool /*firstOuter*/) {
    normalFlux_ = interfaceNormalFlux(flow_.alpha, flow_.forces.contactAngles);
    surfaceScalarField waterFlux("alphaPhi", unlimitedFlux());
    compat::solveLimited(flow_.alpha, flow_.phi, waterFlux);

    const dimensionedScalar water("water", dimDensity, flow_.physics.waterDensity);
    const dimensionedScalar air("air", dimDensity, flow_.physics.airDensity);
    flow_.rhoPhi = (water - air) * waterFlux + air * flow_.phi;
}

} // namespace vofcheck
