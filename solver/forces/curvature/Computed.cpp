#include "forces/CurvatureModel.hpp"
#include "fvcDiv.H"

namespace vofcheck {

using namespace Foam;

namespace {

/// kappa = -div(n), with the normal from the gradient of alpha (Brackbill, Kothe and Zemach, J. Comput. Phys. 100,
/// 1992).
class ComputedCurvature final : public CurvatureModel {
public:
    tmp<volScalarField> curvature(const volScalarField& alpha, const ContactAngles& angles) override {
        return -fvc::div(interfaceNormalFlux(alpha, angles));
    }
};

const CurvatureModels computed("computed", construct<CurvatureModel, ComputedCurvature>);

} // namespace

} // namespace vofcheck
