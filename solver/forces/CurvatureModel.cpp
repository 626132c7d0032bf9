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
    for (const auto& [name, angle] : angles) {
        const fvPatch& wall = alpha.mesh().boundary()[word(name)];
        const vectorField normals(wall.nf());
        forAll(wall, index) {
            const label cell = wall.faceCells()[index];
            const scalar slope = mag(plain()[cell] ^ normals[index]) / Foam::tan(angle);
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

tmp<surfaceScalarField> interfaceNormalFlux(const volScalarField& alpha, const ContactAngles& angles) {
    const fvMesh& mesh = alpha.mesh();
    // Keeps the normal finite where alpha is uniform.
    const dimensionedScalar floor("floor", dimless / dimLength, 1e-8 / Foam::cbrt(gAverage(compat::volumes(mesh))));
    const surfaceVectorField gradient(fvc::interpolate(wettedGradient(alpha, angles)));
    tmp<surfaceScalarField> flux = (gradient / (mag(gradient) + floor)) & mesh.Sf();
    for (const auto& [name, angle] : angles) {
        const fvPatch& wall = mesh.boundary()[word(name)];
        const scalarField steepness(mag(gradient.boundaryField()[wall.index()]));
        flux.ref().boundaryFieldRef()[wall.index()] ==
            Foam::cos(angle) * wall.magSf() * steepness / (steepness + floor.value());
    }
    return flux;
}

} // namespace vofcheck
