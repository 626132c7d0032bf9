#include "measure/Contour.hpp"

#include "compat/MeshState.hpp"
#include "geometry/PointValues.hpp"

#include <numeric>
#include <optional>

namespace vofcheck {

using namespace Foam;

namespace {

/// Interpolation to all points.
struct AllPoints : PointValues {
    static constexpr const char* name = "vofcheckPoints";

    explicit AllPoints(const fvMesh& mesh) : PointValues(mesh) {
        std::vector<label> cells(mesh.nCells());
        std::iota(cells.begin(), cells.end(), 0);
        select(cells);
    }
};

} // namespace

scalarField levelAtPoints(const volScalarField& alpha) {
    scalarField level;
    geometricState<AllPoints>(alpha.mesh()).interpolate(alpha, level);
    level -= 0.5;
    return level;
}

std::vector<std::array<point, 2>> contourOf(const volScalarField& alpha) {
    const fvMesh& mesh = alpha.mesh();
    const scalarField level(levelAtPoints(alpha));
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

} // namespace vofcheck
