// A curvature model of your own. This one smooths alpha, and then takes the curvature from its gradient.
#include "forces/CurvatureModel.hpp"

#include "fvcAverage.H"
#include "fvcDiv.H"
#include "linear.H"

namespace {

using namespace Foam;
using namespace vofcheck;

class Smoothed final : public CurvatureModel {
public:
    tmp<volScalarField> curvature(const volScalarField& alpha, const ContactAngles& angles) override {
        volScalarField smooth("smooth", alpha);
        for (int pass = 0; pass < 2; ++pass) {
            smooth = fvc::average(linearInterpolate(smooth));
            smooth.correctBoundaryConditions();
        }
        return -fvc::div(interfaceNormalFlux(smooth, angles));
    }
};

const CurvatureModels entry("smoothed", construct<CurvatureModel, Smoothed>);

} // namespace
