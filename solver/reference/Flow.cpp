#include "reference/Flow.hpp"

#include "fvcFlux.H"
#include "surfaceInterpolate.H"
#include "uniformDimensionedFields.H"

namespace vofcheck {

using namespace Foam;

namespace {

IOobject stored(const word& name, const fvMesh& mesh, IOobject::readOption read = IOobject::MUST_READ) {
    return compat::named(name, mesh, read, IOobject::AUTO_WRITE);
}

Gravity gravityOf(const fvMesh& mesh, const vector& acceleration) {
    if (!isFile(mesh.time().globalPath() / "constant/hRef")) {
        return {acceleration};
    }
    const uniformDimensionedScalarField height(IOobject("hRef", mesh.time().constant(), mesh, IOobject::MUST_READ));
    return {acceleration, compat::potentialAt(height.value(), acceleration)};
}

} // namespace

Flow::Flow(const fvMesh& grid)
    : mesh(grid), physics(readProperties(grid)), forces(readProperties(grid)), alpha(stored("alpha.water", grid), grid),
      U(stored("U", grid), grid), p(stored("p_rgh", grid), grid),
      phi(stored("phi", grid, IOobject::READ_IF_PRESENT), fvc::flux(U)),
      rho(compat::named("rho", grid), grid, dimensionedScalar("rho", dimDensity, 0)),
      rhoPhi(compat::named("rhoPhi", grid), dimensionedScalar("rho", dimDensity, 0) * phi),
      sigmaKappa(compat::named("sigmaKappa", grid), grid,
                 dimensionedScalar("sigmaKappa", dimPressure, physics.surfaceTension * forces.curvature.value_or(0))),
      gh(compat::named("ghf", grid), grid, dimensionedScalar("gh", sqr(dimVelocity), forces.potential.value_or(0))),
      gravity_(gravityOf(grid, physics.gravity)), gravityModel_(GravityModel::select(forces.gravityModel)),
      curvatureModel_(CurvatureModel::select(forces.curvatureModel)) {
    if (!forces.potential && forces.gravityModel == GravityModel::stock) {
        gravityModel_->update(alpha, gravity_, gh);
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
    physics.mix(alpha, rho);
    if (forces.gravityModel != GravityModel::stock) {
        gravityModel_->update(alpha, gravity_, gh);
    }
    if (fusedTension) {
        fusedTension();
    } else if (!forces.curvature && physics.surfaceTension != 0) {
        const dimensionedScalar sigma("sigma", dimPressure * dimLength, physics.surfaceTension);
        const tmp<volScalarField> kappa = curvatureModel_->curvature(alpha, forces.contactAngles);
        sigmaKappa = sigma * curvatureModel_->onFaces(alpha, kappa());
        curvature = kappa().primitiveField();
    }
}

} // namespace vofcheck
