#include "measure/VolumeFraction.hpp"

#include "geometry/FaceFans.hpp"
#include "geometry/Tetrahedron.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

using Corners = std::array<point, 4>;

/// 1 or 0 if the shape's surface cannot be within `reach` of `centre`; otherwise -1.
scalar shareIfUncut(const Shape& shape, const point& centre, scalar reach) {
    const scalar level = shape.level(centre);
    if (mag(level) <= shape.steepness * reach) {
        return -1;
    }
    return level < 0 ? 1 : 0;
}

scalar insideShare(const Shape& shape, const Corners& corners, int refinements) {
    const auto& [a, b, c, d] = corners;
    if (refinements == 0) {
        return negativeShare({shape.level(a), shape.level(b), shape.level(c), shape.level(d)});
    }
    const point centre = 0.25 * (a + b + c + d);
    const scalar reach =
        Foam::sqrt(std::max({magSqr(a - centre), magSqr(b - centre), magSqr(c - centre), magSqr(d - centre)}));
    if (const scalar share = shareIfUncut(shape, centre, reach); share >= 0) {
        return share;
    }

    const point ab = 0.5 * (a + b);
    const point ac = 0.5 * (a + c);
    const point ad = 0.5 * (a + d);
    const point bc = 0.5 * (b + c);
    const point bd = 0.5 * (b + d);
    const point cd = 0.5 * (c + d);
    const Corners eighths[] = {{a, ab, ac, ad},  {ab, b, bc, bd},  {ac, bc, c, cd},  {ad, bd, cd, d},
                               {ab, ac, ad, bd}, {ab, ac, bc, bd}, {ac, ad, bd, cd}, {ac, bc, bd, cd}};
    scalar sum = 0;
    for (const Corners& eighth : eighths) {
        sum += insideShare(shape, eighth, refinements - 1);
    }
    return sum / 8;
}

/// Sums over the tetrahedra that join each edge of each face to the face's centre and the cell's centre.
scalar cellShare(const polyMesh& mesh, const Shape& shape, label cell) {
    const point& centre = mesh.cellCentres()[cell];
    const pointField& points = mesh.points();
    scalar reachSquared = 0;
    for (const label face : mesh.cells()[cell]) {
        for (const label corner : mesh.faces()[face]) {
            reachSquared = max(reachSquared, magSqr(points[corner] - centre));
        }
    }
    if (const scalar share = shareIfUncut(shape, centre, Foam::sqrt(reachSquared)); share >= 0) {
        return share;
    }

    scalar inside = 0;
    scalar whole = 0;
    forEachTriangle(mesh, cell, [&](const point& middle, const point& from, const point& to, scalar side) {
        const scalar volume = side * (((from - middle) ^ (to - middle)) & (middle - centre));
        whole += volume;
        scalar share = insideShare(shape, {centre, middle, from, to}, shape.refinements);
        if (shape.cancelsChords && shape.refinements > 0) {
            share += (share - insideShare(shape, {centre, middle, from, to}, shape.refinements - 1)) / 3;
        }
        inside += volume * share;
    });
    return std::clamp<scalar>(inside / whole, 0, 1);
}

} // namespace

scalarField smoothFractions(const polyMesh& mesh, const Shape& shape, scalar thickness) {
    scalarField fractions(mesh.nCells());
    forAll(fractions, cell) {
        fractions[cell] = 0.5 * (1 - Foam::tanh(shape.level(mesh.cellCentres()[cell]) / thickness));
    }
    return fractions;
}

scalarField volumeFractions(const polyMesh& mesh, const Shape& shape) {
    scalarField fractions(mesh.nCells());
    forAll(fractions, cell) {
        fractions[cell] = cellShare(mesh, shape, cell);
    }
    return fractions;
}

} // namespace vofcheck
