#include "advection/Transport.hpp"

#include "syncTools.H"

namespace vofcheck {

using namespace Foam;

void Transport::followDonors() {
    if (!Pstream::parRun()) {
        return;
    }
    const label nInternal = mesh_.nInternalFaces();
    scalarField theirs(SubList<scalar>(water, mesh_.nFaces() - nInternal, nInternal));
    syncTools::swapBoundaryFaceList(mesh_, theirs);
    for (const polyPatch& patch : mesh_.boundaryMesh()) {
        for (label face = patch.start(); patch.coupled() && face < patch.start() + patch.size(); ++face) {
            if (flux[face] < 0) {
                water[face] = -theirs[face - nInternal];
            }
        }
    }
}

void Transport::apply(const scalarField& before, scalarField& after) const {
    const labelList& owner = mesh_.faceOwner();
    const labelList& neighbour = mesh_.faceNeighbour();
    const scalarField& volume = mesh_.V();
    after = 0;
    forAll(neighbour, face) {
        after[owner[face]] += water[face];
        after[neighbour[face]] -= water[face];
    }
    for (label face = neighbour.size(); face < owner.size(); ++face) {
        after[owner[face]] += water[face];
    }
    forAll(after, cell) {
        after[cell] = before[cell] - after[cell] / volume[cell];
    }
}

void Transport::passOnExcess(const std::vector<label>& cells, const scalarField& before, bool ofWater) {
    const scalar step = mesh_.time().deltaTValue();
    const auto carried = [&](label face) { return ofWater ? water[face] : flux[face] * step - water[face]; };
    const auto room = [&](label face) { return mag(flux[face] * step - carried(face)); };

    for (const label cell : cells) {
        const labelList& faces = mesh_.cells()[cell];
        const scalar volume = mesh_.cellVolumes()[cell];
        const scalar negligible = 10 * SMALL * volume;
        const auto isOpen = [&](label face) { return drains(cell, face) && room(face) > negligible; };

        for (bool roomLeft = true; roomLeft;) {
            scalar excess = (ofWater ? before[cell] - 1 : -before[cell]) * volume;
            for (const label face : faces) {
                excess -= outward(cell, face) * carried(face);
            }
            if (excess <= negligible) {
                break;
            }
            scalar openFlux = 0;
            for (const label face : faces) {
                openFlux += isOpen(face) ? mag(flux[face]) : 0;
            }
            roomLeft = false;
            for (const label face : faces) {
                if (isOpen(face)) {
                    const scalar share = excess * mag(flux[face]) / openFlux;
                    roomLeft = roomLeft || share <= room(face);
                    water[face] += (ofWater ? 1 : -1) * sign(flux[face]) * min(share, room(face));
                }
            }
        }
    }
    followDonors();
}

} // namespace vofcheck
