#include "measure/Scatter.hpp"

#include "mathematicalConstants.H"

#include <algorithm>
#include <random>

namespace vofcheck {

using namespace Foam;

namespace {

tensor turnAbout(const vector& axis, scalar angle) {
    const tensor cross(0, -axis.z(), axis.y(), axis.z(), 0, -axis.x(), -axis.y(), axis.x(), 0);
    const tensor along(sqr(axis));
    return along + Foam::cos(angle) * (tensor(1, 0, 0, 0, 1, 0, 0, 0, 1) - along) + Foam::sin(angle) * cross;
}

} // namespace

Scatter::Scatter(const dictionary& dict, const vector& resolved) {
    const auto radii = compat::read<vector>(dict, "radii");
    leastRadius_ = cmptMin(radii);
    // The standard fixes the numbers of this engine, but not those of its distributions.
    std::mt19937 engine(static_cast<unsigned>(compat::read<scalar>(dict, "seed")));
    const auto draw = [&] { return 2 * static_cast<scalar>(engine()) / static_cast<scalar>(std::mt19937::max()) - 1; };
    const auto drawVector = [&] { return vector{draw(), draw(), draw()}; };

    // These are the corners of a tetrahedron, and along any axis those of a square.
    const std::array<vector, 4> corners{{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}};
    const vector inverse = cmptDivide(resolved, cmptMultiply(radii, radii));
    const tensor form(inverse.x(), 0, 0, 0, inverse.y(), 0, 0, 0, inverse.z());
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const point centre = point::uniform(0.5) + 0.24 * corners[i] + 0.02 * drawVector();
        const vector axis = cmptMin(resolved) > 0 ? drawVector() : vector::one - resolved;
        const tensor turn = turnAbout(axis / mag(axis), constant::mathematical::pi * draw());
        bodies_[i] = {centre, turn & form & turn.T()};
    }
}

const Scatter::Body& Scatter::nearest(const point& x) const {
    const Body* best = bodies_.data();
    scalar least = GREAT;
    for (const Body& body : bodies_) {
        if (const scalar square = body.square(x); square < least) {
            least = square;
            best = &body;
        }
    }
    return *best;
}

scalar Scatter::level(const point& x) const {
    return leastRadius_ * (Foam::sqrt(max(nearest(x).square(x), scalar(0))) - 1);
}

scalar Scatter::curvature(const point& x) const {
    const Body& body = nearest(x);
    const vector gradient = (body.form & (x - body.centre)) / Foam::sqrt(max(body.square(x), ROOTVSMALL));
    const scalar steepness = mag(gradient) + ROOTVSMALL;
    const vector normal = gradient / steepness;
    const vector bent = body.form & normal;
    return (tr(body.form) - (normal & bent)) / steepness;
}

} // namespace vofcheck
