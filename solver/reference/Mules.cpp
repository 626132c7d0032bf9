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

std::unique_ptr<Advection> selectAdvection(Flow& flow, bool fused) {
    const dictionary& controls = compat::solution(flow.mesh).solverDict(flow.alpha.name());
    const word name = controls.lookupOrDefault<word>("advection", compat::geometricAdvection);
    Info << "Advection: " << name << nl;
    if (name == "MULES") {
        return std::make_unique<Mules>(flow);
    }
    if (name != compat::geometricAdvection && name != controls.lookupOrDefault<word>("reconstructionScheme", "")) {
        FatalErrorInFunction << "This OpenFOAM has no advection " << name << "; it has " << compat::geometricAdvection
                             << " and MULES" << exit(FatalError);
    }
    return makeGeometricAdvection(flow, fused);
}

} // namespace vofcheck
