#include "measure/Probes.hpp"

#include "advection/PointValues.hpp"
#include "compat/Kept.hpp"
#include "mathematicalConstants.H"
#include "measure/VolumeFraction.hpp"

#include <numeric>
#include <optional>

namespace vofcheck {

using namespace Foam;
using constant::mathematical::pi;

namespace {

/// The integral of integrand(cell) over the whole mesh.
template <class Integrand>
auto integral(const fvMesh& mesh, Integrand integrand) {
    using Value = decltype(integrand(0));
    const scalarField& volumes = mesh.V();
    Value sum(Zero);
    forAll(volumes, cell) {
        sum += volumes[cell] * integrand(cell);
    }
    return returnReduce(sum, sumOp<Value>());
}

/// The water under a level surface. Taking it off leaves only the cells at the wave, so the bulk adds no error.
struct StillWater {
    StillWater(const fvMesh& mesh, scalar height)
        : alpha(volumeFractions(mesh, {[height](const point& x) { return x.z() - height; }, 1, 0})) {}

    scalarField alpha;
};

Values probeWave(const Snapshot& flow, scalar wavelength, scalar height) {
    const fvMesh& mesh = flow.alpha.mesh();
    const vectorField& centres = mesh.C();
    const scalarField& still = keptBy<StillWater>(mesh, "vofcheckStillWater", mesh, height).alpha;
    const vector span = mesh.bounds().span();
    const scalar moment = integral(mesh, [&](label cell) {
        return (flow.alpha[cell] - still[cell]) * Foam::cos(2 * pi * centres[cell].x() / wavelength);
    });
    return {{"amplitude", 2 * moment / (span.x() * span.y())}};
}

Values probeBubble(const Snapshot& flow) {
    const fvMesh& mesh = flow.alpha.mesh();
    const vectorField& centres = mesh.C();
    const vector sums = integral(
        mesh, [&](label cell) { return (1 - flow.alpha[cell]) * vector(1, centres[cell].z(), flow.U[cell].z()); });
    scalar perimeter = 0;
    for (const auto& [from, to] : contourOf(flow.alpha)) {
        perimeter += mag(to - from);
    }
    reduce(perimeter, sumOp<scalar>());
    if (!(sums.x() > 0 && perimeter > 0)) {
        return {};
    }
    const scalar area = sums.x() / mesh.bounds().span().y();
    return {{"height", sums.y() / sums.x()},
            {"riseVelocity", sums.z() / sums.x()},
            {"circularity", 2 * Foam::sqrt(pi * area) / perimeter}};
}

Values probeDrop(const Snapshot& flow, const point& centre) {
    const fvMesh& mesh = flow.alpha.mesh();
    const vectorField& centres = mesh.C();
    const vector moments = integral(mesh, [&](label cell) {
        return flow.alpha[cell] * cmptMultiply(centres[cell] - centre, centres[cell] - centre);
    });
    const scalar across = mesh.nGeometricD() == 3 ? 0.5 * (moments.y() + moments.z()) : moments.z();
    return {{"elongation", (moments.x() - across) / (moments.x() + across + VSMALL)}};
}

/// Interpolation to all points of a mesh that does not move.
struct AllPoints : PointValues {
    explicit AllPoints(const fvMesh& mesh) : PointValues(mesh) {
        std::vector<label> cells(mesh.nCells());
        std::iota(cells.begin(), cells.end(), 0);
        select(cells);
    }
};

} // namespace

std::vector<std::array<point, 2>> contourOf(const volScalarField& alpha) {
    const fvMesh& mesh = alpha.mesh();
    scalarField level;
    keptBy<AllPoints>(mesh, "vofcheckPoints", mesh).interpolate(alpha, level);
    level -= 0.5;
    const pointField& points = mesh.points();
    std::vector<std::array<point, 2>> lines;
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        for (label i = 0; patch.type() == "empty" && i < patch.size(); ++i) {
            if (cmptSum(mesh.faceAreas()[patch.start() + i]) < 0) {
                continue;
            }
            std::optional<point> open;
            forAll(patch[i], corner) {
                const label from = patch[i][corner];
                const label to = patch[i].nextLabel(corner);
                if ((level[from] < 0) == (level[to] < 0)) {
                    continue;
                }
                const point crossing =
                    points[from] + level[from] / (level[from] - level[to]) * (points[to] - points[from]);
                if (open) {
                    lines.push_back({*open, crossing});
                }
                open = open ? std::nullopt : std::optional(crossing);
            }
        }
    }
    return lines;
}

Values probeValues(const Snapshot& flow, const dictionary& probe) {
    const auto type = compat::read<word>(probe, "type");
    if (type == "wave") {
        return probeWave(flow, compat::read<scalar>(probe, "wavelength"), compat::read<scalar>(probe, "height"));
    }
    if (type == "bubble") {
        return probeBubble(flow);
    }
    if (type == "drop") {
        return probeDrop(flow, compat::read<point>(probe, "centre"));
    }
    if (type != "drift") {
        FatalErrorInFunction << "unknown probe " << type << "; allowed: wave, bubble, drop, drift" << exit(FatalError);
    }
    return {{"slip", gMax(scalarField(mag(flow.U.primitiveField() - compat::read<vector>(probe, "velocity"))))}};
}

} // namespace vofcheck
