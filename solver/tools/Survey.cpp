#include "tools/Survey.hpp"

#include "regionSplit.H"
#include "tools/FreeDroplet.hpp"
#include "tools/NonOrthogonality.hpp"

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

/// 1 for each axis along which the mesh has more than one cell, whatever the patches on its sides; else 0.
vector resolvedAxes(const fvMesh& mesh) {
    vector reach = Zero;
    forAll(mesh.faceNeighbour(), face) {
        reach = max(reach, cmptMag(mesh.cellCentres()[mesh.faceNeighbour()[face]] -
                                   mesh.cellCentres()[mesh.faceOwner()[face]]));
    }
    vector resolved = Zero;
    for (direction axis = 0; axis < 3; ++axis) {
        resolved[axis] = mesh.geometricD()[axis] > 0 && reach[axis] > 1e-6 * mesh.bounds().span()[axis] ? 1 : 0;
    }
    return resolved;
}

/// The heights of the floor and of the site, and the range in which a level plane leaves a whole cell on either side.
/// A site that nobody chose keeps two more cells from the floor and the lid, since a film stands for no real surface.
json surveyLevels(const fvMesh& mesh, const vector& up, const point& site, bool isChosen) {
    const scalarField heights(mesh.points() & up);
    scalar lowestTop = max(heights);
    scalar highestBottom = min(heights);
    for (const cell& faces : mesh.cells()) {
        const scalarField own(heights, faces.labels(mesh.faces()));
        const scalar margin = 0.3 * (max(own) - min(own));
        lowestTop = min(lowestTop, max(own) + margin);
        highestBottom = max(highestBottom, min(own) - margin);
    }
    const scalar range = max(highestBottom - lowestTop, scalar(0));
    const auto kept = [&](scalar depth) { return std::clamp<scalar>(1.7 * depth, 0.1 * range, 0.45 * range); };
    const scalar level = min(max(site & up, lowestTop + kept(lowestTop - min(heights))),
                             highestBottom - kept(max(heights) - highestBottom));
    return {{"up", toJson(up)},
            {"floor", min(heights)},
            {"lowest", lowestTop},
            {"highest", highestBottom},
            {"site", isChosen ? site & up : level}};
}

/// The radius at which a droplet about `centre` holds the whole cell.
scalar radiusToHold(const fvMesh& mesh, label cell, const point& centre, const vector& resolved) {
    scalar radius = 0;
    for (const label corner : mesh.cells()[cell].labels(mesh.faces())) {
        radius = max(radius, mag(cmptMultiply(resolved, mesh.points()[corner] - centre)));
    }
    return 1.02 * radius;
}

/// The least distance from a cell's centre to a face of it that becomes a wall.
scalar wallDistance(const fvMesh& mesh) {
    scalar least = mag(mesh.bounds().span());
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        if (!polyPatch::constraintType(patch.type())) {
            for (label face = patch.start(); face < patch.start() + patch.size(); ++face) {
                const vector& area = mesh.faceAreas()[face];
                const vector offset = mesh.faceCentres()[face] - mesh.cellCentres()[mesh.faceOwner()[face]];
                least = mag(area) > VSMALL ? min(least, mag(offset & area) / mag(area)) : least;
            }
        }
    }
    return least;
}

} // namespace

json surveyMesh(const fvMesh& mesh, const point* wanted, const vector& against) {
    const scalarField angles(faceAngles(mesh));
    const label worstFace = findMax(angles);
    const point site = wanted != nullptr ? *wanted : mesh.faceCentres()[worstFace];
    const label siteCell =
        wanted != nullptr ? findMin(scalarField(magSqr(mesh.cellCentres() - site))) : mesh.faceOwner()[worstFace];
    const label innerCell = threeCellsFrom(mesh, siteCell);
    const point inner = mesh.cellCentres()[innerCell];
    const point centre = wanted != nullptr ? site : inner;

    json patches = json::array();
    label joiningFaces = mesh.nInternalFaces();
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        joiningFaces += patch.coupled() ? patch.size() : 0;
        patches.push_back({{"name", patch.name().c_str()},
                           {"type", patch.type().c_str()},
                           {"constraint", polyPatch::constraintType(patch.type())}});
    }
    const vector directions = resolvedAxes(mesh);
    vector up = cmptMultiply(directions, against);
    if (mag(up) <= 0.5 * mag(against)) {
        up = directions.z() > 0 ? vector(0, 0, 1) : directions.y() > 0 ? vector(0, 1, 0) : vector(1, 0, 0);
    }
    boundBox cellBox(mesh.cells()[siteCell].points(mesh.faces(), mesh.points()), false);
    cellBox.inflate(1);
    const std::optional<FreeDroplet> free = FreeDroplet::near(mesh, site, directions);
    return {{"cells", mesh.nCells()},
            {"faces", mesh.nFaces()},
            {"regions", regionSplit(mesh).nRegions()},
            {"volume", sum(mesh.cellVolumes())},
            {"level", surveyLevels(mesh, up / mag(up), site, wanted != nullptr)},
            {"smallest_volume", min(mesh.cellVolumes())},
            {"wall_distance", wallDistance(mesh)},
            {"nonorth_global", angles[worstFace]},
            {"nonorth_mean", sum(angles) / max(joiningFaces, label(1))},
            {"lower", toJson(mesh.bounds().min())},
            {"upper", toJson(mesh.bounds().max())},
            {"resolved", {directions.x() > 0, directions.y() > 0, directions.z() > 0}},
            {"patches", patches},
            {"free_droplet", free ? json{{"centre", toJson(free->centre)}, {"radius", free->radius}} : json()},
            {"site",
             {{"point", toJson(site)},
              {"inside", wanted == nullptr || cellBox.contains(site)},
              {"cell", siteCell},
              {"cell_size", thickness(mesh, siteCell)},
              {"centre", toJson(centre)},
              {"radius", max(mag(inner - site),
                             radiusToHold(mesh, wanted != nullptr ? siteCell : innerCell, centre, directions))}}}};
}

Slice::Slice(const fvMesh& mesh, const point& through) : mesh_(mesh) {
    const vector resolved = resolvedAxes(mesh);
    direction normal = 1;
    scalar position = through.y();
    for (direction axis = 0; axis < 3; ++axis) {
        if (resolved[axis] == 0) {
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
        std::vector<Crossing> ends;
        forAll(corners, i) {
            const point& from = points[corners[i]];
            const point& to = points[corners.nextLabel(i)];
            if ((from[normal] < position) != (to[normal] < position)) {
                const scalar share = (position - from[normal]) / (to[normal] - from[normal]);
                crossings.push_back(project(from + share * (to - from)));
                ends.push_back({corners[i], corners.nextLabel(i), share});
            }
        }
        if (crossings.size() >= 2 && crossings[0] != crossings[1]) {
            cuts_.push_back(
                {index, {crossings[0][0], crossings[0][1], crossings[1][0], crossings[1][1]}, {ends[0], ends[1]}});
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

json Slice::contour(const scalarField& level) const {
    const double perMetre = std::pow(10, 4 - std::floor(std::log10(size_)));
    json lines = json::array();
    std::map<label, std::array<double, 2>> entries; // Where the line has entered a cell that it has not left yet.
    for (const Cut& cut : cuts_) {
        const scalar first = cut.ends[0].valueOf(level);
        const scalar second = cut.ends[1].valueOf(level);
        if ((first < 0) == (second < 0)) {
            continue;
        }
        std::array<double, 2> place{};
        for (std::size_t axis = 0; axis < 2; ++axis) {
            const double along = cut.line[axis] + first / (first - second) * (cut.line[axis + 2] - cut.line[axis]);
            place[axis] = std::round(along * size_ * perMetre) / perMetre;
        }
        const auto pass = [&](label cell) {
            if (const auto [entry, isNew] = entries.try_emplace(cell, place); !isNew) {
                lines.push_back({entry->second[0], entry->second[1], place[0], place[1]});
                entries.erase(entry);
            }
        };
        pass(mesh_.faceOwner()[cut.face]);
        if (mesh_.isInternalFace(cut.face)) {
            pass(mesh_.faceNeighbour()[cut.face]);
        }
    }
    return lines;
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
