// Flows in the unit box that stretch a shape until half of `period`, and then bring it back: the single vortex in the
// x-z plane, and LeVeque's deformation (SIAM J. Numer. Anal. 33, 1996).

// In a case: "vortex": {"prescribed": "flag?", "period": "positive"}
// In a case: "deformation": {"prescribed": "flag?", "period": "positive"}
#include "measure/KnownFlow.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

vector squaredSines(const point& x) {
    const scalar pi = constant::mathematical::pi;
    return {sqr(Foam::sin(pi * x.x())), sqr(Foam::sin(pi * x.y())), sqr(Foam::sin(pi * x.z()))};
}

vector doubleSines(const point& x) {
    const scalar turn = constant::mathematical::twoPi;
    return {Foam::sin(turn * x.x()), Foam::sin(turn * x.y()), Foam::sin(turn * x.z())};
}

/// Both functions take the squared sines and the sines of the doubled angles.
template <class Pattern, class Potential>
KnownFlow reversed(const dictionary& dict, Pattern pattern, Potential potential) {
    const scalar pi = constant::mathematical::pi;
    const auto strength = [rate = pi / compat::read<scalar>(dict, "period")](scalar time) {
        return Foam::cos(rate * time);
    };
    return {[=](const point& x, scalar time) { return strength(time) * pattern(squaredSines(x), doubleSines(x)); },
            [=](const point& x) { return potential(squaredSines(x), doubleSines(x)) / pi; }, strength};
}

KnownFlow vortexOf(const dictionary& dict) {
    return reversed(
        dict, [](const vector& s, const vector& d) { return vector(-s.x() * d.z(), 0, d.x() * s.z()); },
        [](const vector& s, const vector& /*d*/) { return vector(0, s.x() * s.z(), 0); });
}

KnownFlow deformationOf(const dictionary& dict) {
    return reversed(
        dict,
        [](const vector& s, const vector& d) {
            return vector(2 * s.x() * d.y() * d.z(), -d.x() * s.y() * d.z(), -d.x() * d.y() * s.z());
        },
        [](const vector& s, const vector& d) { return vector(0, -s.x() * d.y() * s.z(), s.x() * s.y() * d.z()); });
}

const KnownFlows vortexFlow("vortex", vortexOf);
const KnownFlows deformationFlow("deformation", deformationOf);

} // namespace

} // namespace vofcheck
