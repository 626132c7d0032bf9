#include "tool/Survey.hpp"

#include "regionSplit.H"
#include "tool/NonOrthogonality.hpp"

#include <map>
#include <set>

namespace vofcheck {

using namespace Foam;
using nlohmann::json;

namespace {

json toJson(const vector& value) {
    return {value.x(), value.y(), value.z()};
}

double rounded(double coordinate) {
    return std::round(coordinate * 1e4) / 1e4;
}

/// Volume over the largest face that carries flux: the thickness of a flat cell, the edge of a cube.
scalar thickness(const fvMesh& mesh, label cell) {
    scalar largest = VSMALL;
    for (const label face : mesh.cells()[cell]) {
        if (mesh.isInternalFace(face)) {
            largest = max(largest, mag(mesh.faceAreas()[face]));
        }
    }
    return mesh.cellVolumes()[cell] / largest;
}

/// A cell three face neighbours away from `start`, at the median distance: a droplet centred on it lies in the mesh
/// and is a few cells wide.
label threeCellsFrom(const fvMesh& mesh, label start) {
    std::set<label> seen{start};
    std::vector<label> layer{start};
    for (int step = 0; step < 3; ++step) {
        std::vector<label> next;
        for (const label cell : layer) {
            for (const label other : mesh.cellCells(cell)) {
                if (seen.insert(other).second) {
                    next.push_back(other);
                }
            }
        }
        layer = next.empty() ? layer : next;
    }
    const vectorField& centres = mesh.cellCentres();
    std::stable_sort(layer.begin(), layer.end(), [&](label a, label b) {
        return magSqr(centres[a] - centres[start]) < magSqr(centres[b] - centres[start]);
    });
    return layer[layer.size() * 3 / 4];
}

/// Per axis, the positions of a plane that leaves a whole cell on either side of it.
boundBox rangeOfPlanes(const fvMesh& mesh) {
    point lowestTop = mesh.bounds().max();
    point highestBottom = mesh.bounds().min();
    for (const cell& faces : mesh.cells()) {
        const boundBox box(faces.points(mesh.faces(), mesh.points()), false);
        lowestTop = min(lowestTop, box.max() + 0.3 * box.span());
        highestBottom = max(highestBottom, box.min() - 0.3 * box.span());
    }
    return {lowestTop, highestBottom};
}

} // namespace

json surveyMesh(const fvMesh& mesh, const point* wanted) {
    const scalarField angles(faceAngles(mesh));
    const label worstFace = findMax(angles);
    const point site = wanted != nullptr ? *wanted : mesh.faceCentres()[worstFace];
    const label siteCell =
        wanted != nullptr ? findMin(scalarField(magSqr(mesh.cellCentres() - site))) : mesh.faceOwner()[worstFace];
    const point inner = mesh.cellCentres()[threeCellsFrom(mesh, siteCell)];

    json patches = json::array();
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        patches.push_back({{"name", patch.name().c_str()},
                           {"type", patch.type().c_str()},
                           {"constraint", polyPatch::constraintType(patch.type())}});
    }
    const boundBox pure = rangeOfPlanes(mesh);
    const Vector<label>& directions = mesh.geometricD();
    return {{"cells", mesh.nCells()},
            {"faces", mesh.nFaces()},
            {"regions", regionSplit(mesh).nRegions()},
            {"volume", sum(mesh.cellVolumes())},
            {"pure_below", toJson(pure.min())},
            {"pure_above", toJson(pure.max())},
            {"smallest_volume", min(mesh.cellVolumes())},
            {"nonorth_global", angles[worstFace]},
            {"nonorth_mean", sum(angles) / max(mesh.nInternalFaces(), label(1))},
            {"lower", toJson(mesh.bounds().min())},
            {"upper", toJson(mesh.bounds().max())},
            {"resolved", {directions.x() > 0, directions.y() > 0, directions.z() > 0}},
            {"patches", patches},
            {"site",
             {{"point", toJson(site)},
              {"inside", wanted == nullptr || mesh.pointInCellBB(site, siteCell, 1)},
              {"cell_size", thickness(mesh, siteCell)},
              {"centre", toJson(wanted != nullptr ? site : inner)},
              {"radius", mag(inner - site)}}}};
}

Slice::Slice(const fvMesh& mesh, const point& through) : mesh_(mesh) {
    direction normal = 1;
    scalar position = through.y();
    for (direction axis = 0; axis < 3; ++axis) {
        if (mesh.geometricD()[axis] < 0) {
            normal = axis;
            position = 0.5 * (mesh.bounds().min()[axis] + mesh.bounds().max()[axis]);
        }
    }
    across_ = normal == 0 ? 1 : 0;
    up_ = normal == 2 ? 1 : 2;
    size_ = max(mesh.bounds().span()[across_], mesh.bounds().span()[up_]);

    const pointField& points = mesh.points();
    forAll(mesh.faces(), index) {
        const face& corners = mesh.faces()[index];
        std::vector<std::array<double, 2>> crossings;
        forAll(corners, i) {
            const point& from = points[corners[i]];
            const point& to = points[corners.nextLabel(i)];
            if ((from[normal] < position) != (to[normal] < position)) {
                crossings.push_back(
                    project(from + (to - from) * (position - from[normal]) / (to[normal] - from[normal])));
            }
        }
        if (crossings.size() >= 2 && crossings[0] != crossings[1]) {
            cuts_.push_back({index, {crossings[0][0], crossings[0][1], crossings[1][0], crossings[1][1]}});
        }
    }
}

std::array<double, 2> Slice::project(const point& position) const {
    const vector offset = (position - mesh_.bounds().min()) / size_;
    return {rounded(offset[across_]), rounded(offset[up_])};
}

json Slice::edges() const {
    const scalarField angles(faceAngles(mesh_));
    json lines = json::array();
    for (const Cut& cut : cuts_) {
        lines.push_back(cut.line);
        lines.back().push_back(std::round(10 * angles[cut.face]) / 10);
    }
    return lines;
}

json Slice::arrows(const vectorField& velocity) const {
    constexpr int tiles = 24;
    std::map<std::pair<int, int>, label> fastest;
    for (const Cut& cut : cuts_) {
        const label cell = mesh_.faceOwner()[cut.face];
        const auto [x, y] = project(mesh_.cellCentres()[cell]);
        label& best =
            fastest.try_emplace({static_cast<int>(x * tiles), static_cast<int>(y * tiles)}, cell).first->second;
        best = magSqr(velocity[cell]) > magSqr(velocity[best]) ? cell : best;
    }
    json arrows = json::array();
    for (const auto& [tile, cell] : fastest) {
        const auto [x, y] = project(mesh_.cellCentres()[cell]);
        arrows.push_back({x, y, velocity[cell][across_], velocity[cell][up_]});
    }
    return arrows;
}

json Slice::interface(const scalarField& alpha) const {
    json lines = json::array();
    for (const Cut& cut : cuts_) {
        if (mesh_.isInternalFace(cut.face) &&
            (alpha[mesh_.faceOwner()[cut.face]] > 0.5) != (alpha[mesh_.faceNeighbour()[cut.face]] > 0.5)) {
            lines.push_back(cut.line);
        }
    }
    return lines;
}

} // namespace vofcheck
