#include "measure/VolumeFraction.hpp"

#include "mathematicalConstants.H"
#include "measure/Tetrahedron.hpp"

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
    for (const label index : mesh.cells()[cell]) {
        const face& corners = mesh.faces()[index];
        const point& middle = mesh.faceCentres()[index];
        const scalar side = mesh.faceOwner()[index] == cell ? 1 : -1;
        forAll(corners, i) {
            const point& from = points[corners[i]];
            const point& to = points[corners.nextLabel(i)];
            const scalar volume = side * (((from - middle) ^ (to - middle)) & (middle - centre));
            whole += volume;
            inside += volume * insideShare(shape, {centre, middle, from, to}, shape.refinements);
        }
    }
    return std::clamp<scalar>(inside / whole, 0, 1);
}

} // namespace

Shape Shape::read(const dictionary& dict, const polyMesh& mesh) {
    const auto type = compat::read<word>(dict, "type");
    const auto number = [&](const char* key) { return compat::read<scalar>(dict, key); };
    const auto place = [&](const char* key) { return compat::read<vector>(dict, key); };
    const Vector<label>& directions = mesh.geometricD();
    const auto resolved = dict.lookupOrDefault<vector>(
        "resolved", vector(directions.x() > 0 ? 1 : 0, directions.y() > 0 ? 1 : 0, directions.z() > 0 ? 1 : 0));
    constexpr int curved = 3;

    if (type == "sphere" || type == "bubble") {
        return {[resolved, centre = place("centre"), radius = number("radius"), side = type == "sphere" ? 1 : -1](
                    const point& x) { return side * (mag(cmptMultiply(resolved, x - centre)) - radius); },
                1, curved};
    }
    if (type == "ellipsoid") {
        return {[resolved, centre = place("centre"), radii = place("radii")](const point& x) {
                    return cmptMin(radii) * (mag(cmptDivide(cmptMultiply(resolved, x - centre), radii)) - 1);
                },
                1, curved};
    }
    if (type == "plane") {
        return {[up = place("up") / mag(place("up")), height = number("height")](const point& x) {
                    return (x & up) - height;
                },
                1, 0};
    }
    if (type == "wave") {
        const scalar wavenumber = constant::mathematical::twoPi / number("wavelength");
        return {[wavenumber, height = number("height"), amplitude = number("amplitude")](const point& x) {
                    return x.z() - height - amplitude * Foam::cos(wavenumber * x.x());
                },
                1 + mag(number("amplitude") * wavenumber), 1};
    }
    if (type != "box") {
        FatalErrorInFunction << "unknown shape " << type << "; allowed: sphere, bubble, ellipsoid, plane, wave, box"
                             << exit(FatalError);
    }
    return {[corner = place("corner")](const point& x) { return cmptMax(x - corner); }, 1, curved};
}

scalarField volumeFractions(const polyMesh& mesh, const Shape& shape) {
    scalarField fractions(mesh.nCells());
    forAll(fractions, cell) {
        fractions[cell] = cellShare(mesh, shape, cell);
    }
    return fractions;
}

} // namespace vofcheck
