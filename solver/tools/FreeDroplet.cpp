#include "tools/FreeDroplet.hpp"

#include "wedgePolyPatch.H"

#include <algorithm>
#include <vector>

namespace vofcheck {

using namespace Foam;

namespace {

constexpr scalar radiusInCells = 3.2;
constexpr scalar clearanceInCells = 2;
constexpr label mostCandidates = 50000;

/// The centres of the boundary's faces, but for those on the flat sides of a 2-D mesh and on an axis.
std::vector<point> boundaryOf(const fvMesh& mesh, const vector& resolved) {
    std::vector<point> centres;
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        for (label face = patch.start(); face < patch.start() + patch.size() && !isA<wedgePolyPatch>(patch); ++face) {
            const vector& area = mesh.faceAreas()[face];
            const bool hasArea = pow3(mag(area)) > 1e-18 * sqr(mesh.cellVolumes()[mesh.faceOwner()[face]]);
            if (hasArea && mag(cmptMultiply(resolved, area)) > 0.1 * mag(area)) {
                centres.push_back(mesh.faceCentres()[face]);
            }
        }
    }
    return centres;
}

/// Each with a cell that it touches. On a wedge they lie on the axis, since anywhere else the droplet would be a ring.
std::vector<std::pair<point, label>> candidatesOf(const fvMesh& mesh) {
    std::vector<std::pair<point, label>> candidates;
    labelList sides(mesh.nPoints(), 0);
    bool isWedge = false;
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        isWedge = isWedge || isA<wedgePolyPatch>(patch);
        for (label i = 0; isA<wedgePolyPatch>(patch) && i < patch.nPoints(); ++i) {
            if (const label corner = patch.meshPoints()[i]; ++sides[corner] == 2) {
                candidates.emplace_back(mesh.points()[corner], patch.faceCells()[patch.pointFaces()[i][0]]);
            }
        }
    }
    for (label cell = 0; !isWedge && cell < mesh.nCells(); cell += 1 + mesh.nCells() / mostCandidates) {
        candidates.emplace_back(mesh.cellCentres()[cell], cell);
    }
    return candidates;
}

} // namespace

std::optional<FreeDroplet> FreeDroplet::near(const fvMesh& mesh, const point& site, const vector& resolved) {
    std::vector<point> boundary = boundaryOf(mesh, resolved);
    std::vector<std::pair<point, label>> candidates = candidatesOf(mesh);
    std::stable_sort(candidates.begin(), candidates.end(),
                     [&](const auto& a, const auto& b) { return magSqr(a.first - site) < magSqr(b.first - site); });
    for (const auto& candidate : candidates) {
        const boundBox box(mesh.cells()[candidate.second].points(mesh.faces(), mesh.points()), false);
        const scalar size = cmptMax(cmptMultiply(resolved, box.span()));
        const auto obstacle = std::find_if(boundary.begin(), boundary.end(), [&](const point& face) {
            return magSqr(cmptMultiply(resolved, face - candidate.first)) <
                   sqr((radiusInCells + clearanceInCells) * size);
        });
        if (obstacle == boundary.end()) {
            return FreeDroplet{candidate.first, radiusInCells * size};
        }
        // The next candidate most likely meets the same face.
        std::rotate(boundary.begin(), obstacle, obstacle + 1);
    }
    return std::nullopt;
}

} // namespace vofcheck
