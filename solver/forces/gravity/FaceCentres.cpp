#include "forces/GravityModel.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

class FaceCentreGravity final : public GravityModel {
public:
    void update(const volScalarField& alpha, const Gravity& gravity, surfaceScalarField& gh) override {
        gh = (dimensionedVector("g", dimAcceleration, gravity.acceleration) & alpha.mesh().Cf()) -
             dimensionedScalar("reference", gh.dimensions(), gravity.reference);
    }
};

const GravityModels faceCentres("faceCentres", construct<GravityModel, FaceCentreGravity>);

} // namespace

} // namespace vofcheck
