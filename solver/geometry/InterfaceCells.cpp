#include "geometry/InterfaceCells.hpp"

#include "geometry/CellShapes.hpp"
#include "wedgePolyPatch.H"

namespace vofcheck {

using namespace Foam;

namespace {

/// A smaller change of alpha across a face is noise.
constexpr scalar leastChange = 1e-8;

constexpr label notInBand = -1;

surface::Space spaceOf(const fvMesh& mesh) {
    surface::Space space;
    for (direction axis = 0; axis < 3; ++axis) {
        space.across[axis] = mesh.geometricD()[axis] < 0 ? 1 : 0;
    }
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        if (const auto* wedge = dynamic_cast<const wedgePolyPatch*>(&patch); wedge != nullptr && !patch.empty()) {
            // The axis is where the wedge's side meets its middle plane, in which the cells have their centres.
            const surface::Vector side = toSurface(wedge->n());
            space.across = toSurface(wedge->centreNormal());
            const surface::Vector inward = space.resolved() * side;
            const surface::Vector middle = toSurface(mesh.cellCentres()[patch.faceCells()[0]]);
            const double radius = side.dot(toSurface(patch.faceCentres()[0]) - middle) / inward.norm();
            space.outward = -inward.normalized();
            space.radiusAtOrigin = radius - space.outward.dot(middle);
        }
    }
    return space;
}

/// Gives the slot 0 to each cell across one of whose faces alpha changes, and returns the crossings.
std::vector<surface::Sample> markChanges(const volScalarField& alpha, labelList& slots) {
    const fvMesh& mesh = alpha.mesh();
    const vectorField& centres = mesh.cellCentres();
    const scalarField& fractions = alpha.primitiveField();
    std::vector<surface::Sample> crossings;
    const auto mark = [&](label cell, scalar next, const vector& toNext, const vector& area) {
        slots[cell] = 0;
        if (const scalar here = fractions[cell]; (here > 0.5) != (next > 0.5)) {
            const surface::Vector at = toSurface(centres[cell] + (here - 0.5) / (here - next) * toNext);
            crossings.push_back({at, toSurface(here > next ? area : -area).normalized(), at, mag(area), 0, 0, 0});
        }
    };
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    forAll(neighbour, face) {
        const label near = owner[face];
        const label far = neighbour[face];
        if (mag(fractions[near] - fractions[far]) > leastChange) {
            mark(near, fractions[far], centres[far] - centres[near], mesh.faceAreas()[face]);
            slots[far] = 0;
        }
    }
    for (const fvPatchScalarField& patch : alpha.boundaryField()) {
        if (!patch.coupled()) {
            continue;
        }
        const scalarField beyond(patch.patchNeighbourField());
        const vectorField steps(patch.patch().delta());
        forAll(patch, face) {
            // The other side adds the other half of the area.
            if (const label near = patch.patch().faceCells()[face]; mag(fractions[near] - beyond[face]) > leastChange) {
                mark(near, beyond[face], steps[face], 0.5 * patch.patch().Sf()[face]);
            }
        }
    }
    return crossings;
}

/// The axis of a wedge has no faces, but it mirrors the surface as a wall of 90 degrees does.
void addAxis(surface::BandCell& cell, const surface::Space& space) {
    const surface::Vector& centre = cell.shape->centre();
    // Of a cell on the axis this width is 1.2 times the radius, and of the next one 0.6 times.
    if (const double radius = space.radiusAt(centre); radius < cell.shape->widthAlong(space.outward)) {
        cell.walls.push_back({centre - radius * space.outward, -space.outward, constant::mathematical::piByTwo});
    }
}

} // namespace

InterfaceCells::InterfaceCells(const volScalarField& alpha, const AngleAt& angleAt) : space(spaceOf(alpha.mesh())) {
    const fvMesh& mesh = alpha.mesh();
    labelList slots(mesh.nCells(), notInBand);
    crossings = markChanges(alpha, slots);

    CellShapes& shapes = CellShapes::of(mesh, std::count(slots.begin(), slots.end(), 0));
    forAll(slots, cell) {
        if (slots[cell] == notInBand || !shapes[cell].isSound()) {
            slots[cell] = notInBand;
            continue;
        }
        slots[cell] = static_cast<label>(cells.size());
        labels.push_back(cell);
        cells.push_back({&shapes[cell], alpha[cell], {}});
        if (space.isWedge()) {
            addAxis(cells.back(), space);
        }
    }
    for (const fvPatch& patch : mesh.boundary()) {
        if (patch.coupled() || isA<wedgePolyPatch>(patch.patch())) {
            continue;
        }
        const labelUList& faceCells = patch.faceCells();
        forAll(patch, face) {
            const label slot = slots[faceCells[face]];
            // An axis may have faces without area, and so may a patch that a non-conformal couple covers.
            if (slot != notInBand && pow3(patch.magSf()[face]) > 1e-18 * sqr(cells[slot].shape->volume())) {
                cells[slot].walls.push_back(
                    {toSurface(patch.Cf()[face]), toSurface(patch.Sf()[face]).normalized(), angleAt(patch, face)});
            }
        }
    }
}

} // namespace vofcheck
