#include "forces/CurvatureModel.hpp"

#include "fvcGrad.H"
#include "surfaceInterpolate.H"

namespace vofcheck {

using namespace Foam;

std::unique_ptr<CurvatureModel> CurvatureModel::select(const word& name) {
    return CurvatureModels::named(name, "curvature model")();
}

tmp<surfaceScalarField> interfaceNormalFlux(const volScalarField& alpha) {
    const fvMesh& mesh = alpha.mesh();
    // Keeps the normal finite where alpha is uniform.
    const dimensionedScalar floor("floor", dimless / dimLength, 1e-8 / Foam::cbrt(gAverage(compat::volumes(mesh))));
    const surfaceVectorField gradient(fvc::interpolate(fvc::grad(alpha, "nHat")));
    return (gradient / (mag(gradient) + floor)) & mesh.Sf();
}

} // namespace vofcheck
