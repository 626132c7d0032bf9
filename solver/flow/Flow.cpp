#include "flow/Flow.hpp"

#include "IOdictionary.H"
#include "fvcDiv.H"
#include "fvcFlux.H"
#include "fvcGrad.H"
#include "gravity/InterfaceGravity.hpp"
#include "surfaceInterpolate.H"
#include "uniformDimensionedFields.H"

namespace vofcheck {

using namespace Foam;

namespace {

std::optional<scalar> optionalNumber(const dictionary& dict, const word& key) {
    return dict.found(key) ? std::optional(compat::read<scalar>(dict, key)) : std::nullopt;
}

IOobject stored(const word& name, const fvMesh& mesh, IOobject::readOption read = IOobject::MUST_READ) {
    return compat::named(name, mesh, read, IOobject::AUTO_WRITE);
}

} // namespace

Physics::Physics(const dictionary& dict)
    : waterDensity(compat::read<scalar>(dict.subDict("water"), "rho")),
      airDensity(compat::read<scalar>(dict.subDict("air"), "rho")),
      waterViscosity(waterDensity * compat::read<scalar>(dict.subDict("water"), "nu")),
      airViscosity(airDensity * compat::read<scalar>(dict.subDict("air"), "nu")),
      surfaceTension(compat::read<scalar>(dict, "sigma")), gravity(compat::read<vector>(dict, "g")),
      curvature(optionalNumber(dict, "curvature")), gravityPotential(optionalNumber(dict, "gh")),
      gravityAtInterface(dict.lookupOrDefault<word>("gravity", "") == "interface"),
      probe(dict.subOrEmptyDict("probe")) {}

dictionary readProperties(const fvMesh& mesh) {
    const IOdictionary file(IOobject("vofcheckProperties", mesh.time().constant(), mesh, IOobject::MUST_READ));
    return {static_cast<const dictionary&>(file)};
}

Flow::Flow(const fvMesh& grid)
    : mesh(grid), physics(readProperties(grid)), alpha(stored("alpha.water", grid), grid), U(stored("U", grid), grid),
      p(stored("p_rgh", grid), grid), phi(stored("phi", grid, IOobject::READ_IF_PRESENT), fvc::flux(U)),
      rho(compat::named("rho", grid), grid, dimensionedScalar("rho", dimDensity, 0)),
      rhoPhi(compat::named("rhoPhi", grid), dimensionedScalar("rho", dimDensity, 0) * phi),
      sigmaKappa(compat::named("sigmaKappa", grid), grid,
                 dimensionedScalar("sigmaKappa", dimPressure, physics.surfaceTension * physics.curvature.value_or(0))),
      gh(compat::named("ghf", grid), grid,
         dimensionedScalar("gh", sqr(dimVelocity), physics.gravityPotential.value_or(0))) {
    if (isFile(mesh.time().globalPath() / "constant/hRef")) {
        const uniformDimensionedScalarField height(IOobject("hRef", mesh.time().constant(), mesh, IOobject::MUST_READ));
        ghReference = potentialAt(height.value(), physics.gravity);
    }
    if (!physics.gravityPotential) {
        gh = (dimensionedVector("g", dimAcceleration, physics.gravity) & mesh.Cf()) -
             dimensionedScalar("reference", gh.dimensions(), ghReference);
    }
    compat::schemes(mesh).setFluxRequired(p.name());
    compat::schemes(mesh).setFluxRequired(alpha.name());
    updateProperties();
}

void Flow::beginStep() const {
    alpha.oldTime();
    U.oldTime();
    phi.oldTime();
    rho.oldTime();
}

void Flow::updateProperties() {
    const auto mix = [this](scalarField& density, const scalarField& fraction) {
        forAll(density, i) {
            density[i] = physics.density(fraction[i]);
        }
    };
    mix(rho.primitiveFieldRef(), alpha);
    forAll(mesh.boundary(), patch) {
        mix(rho.boundaryFieldRef()[patch], alpha.boundaryField()[patch]);
    }

    if (physics.gravityAtInterface) {
        placeGravityAtInterface(alpha, physics.gravity, ghReference, gh);
    }
    if (!physics.curvature && physics.surfaceTension != 0) {
        const dimensionedScalar sigma("sigma", dimPressure * dimLength, physics.surfaceTension);
        sigmaKappa = fvc::interpolate(-sigma * fvc::div(interfaceNormalFlux()));
    }
}

tmp<surfaceScalarField> Flow::interfaceNormalFlux() const {
    // Keeps the normal finite where alpha is uniform.
    const dimensionedScalar floor("floor", dimless / dimLength, 1e-8 / Foam::cbrt(gAverage(compat::volumes(mesh))));
    const surfaceVectorField gradient(fvc::interpolate(fvc::grad(alpha, "nHat")));
    return (gradient / (mag(gradient) + floor)) & mesh.Sf();
}

} // namespace vofcheck
