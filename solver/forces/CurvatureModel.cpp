#include "forces/CurvatureModel.hpp"

#include "fvcGrad.H"
#include "surfaceInterpolate.H"

namespace vofcheck {

using namespace Foam;

namespace {

/// The gradient of alpha, whose own condition at a wall is a zero gradient. At a contact angle theta the gradient
/// across the wall is cot(theta) times that along it, so alpha is continued to the wall with that slope.
tmp<volVectorField> wettedGradient(const volScalarField& alpha, const ContactAngles& angles) {
    tmp<volVectorField> plain = fvc::grad(alpha, "nHat");
    if (angles.empty()) {
        return plain;
    }
    volScalarField continued("continuedAlpha", 1.0 * alpha);
    for (const fvPatch& wall : alpha.mesh().boundary()) {
        if (!angles.has(wall)) {
            continue;
        }
        const vectorField normals(wall.nf());
        forAll(wall, index) {
            const label cell = wall.faceCells()[index];
            const scalar slope = mag(plain()[cell] ^ normals[index]) / Foam::tan(angles.at(wall, index));
            continued.boundaryFieldRef()[wall.index()][index] =
                std::clamp<scalar>(alpha[cell] + slope / wall.deltaCoeffs()[index], 0, 1);
        }
    }
    return fvc::grad(continued, "nHat");
}

} // namespace

std::unique_ptr<CurvatureModel> CurvatureModel::select(const word& name) {
    return CurvatureModels::named(name, "curvature model")();
}

tmp<surfaceScalarField> CurvatureModel::onFaces(const volScalarField& /*alpha*/, const volScalarField& kappa) const {
    return fvc::interpolate(kappa);
}

tmp<volScalarField> zeroInCells(const word& name, const fvMesh& mesh, const dimensionSet& unit) {
    return volScalarField::New(name, mesh, dimensionedScalar("zero", unit, 0), "zeroGradient");
}

scalar leastSteepness(const fvMesh& mesh) {
    return 1e-8 / Foam::cbrt(gAverage(compat::volumes(mesh)));
}

tmp<surfaceScalarField> interfaceNormalFlux(const volScalarField& alpha, const ContactAngles& angles) {
    const fvMesh& mesh = alpha.mesh();
    const dimensionedScalar floor("floor", dimless / dimLength, leastSteepness(mesh));
    const surfaceVectorField gradient(fvc::interpolate(wettedGradient(alpha, angles)));
    tmp<surfaceScalarField> flux = (gradient / (mag(gradient) + floor)) & mesh.Sf();
    for (const fvPatch& wall : mesh.boundary()) {
        if (!angles.has(wall)) {
            continue;
        }
        scalarField& across = flux.ref().boundaryFieldRef()[wall.index()];
        forAll(wall, index) {
            const scalar steepness = mag(gradient.boundaryField()[wall.index()][index]);
            across[index] =
                Foam::cos(angles.at(wall, index)) * wall.magSf()[index] * steepness / (steepness + floor.value());
        }
    }
    return flux;
}

} // namespace vofcheck
