#include "advection/Transport.hpp"

#include "syncTools.H"

#include <algorithm>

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

// The least change of the faces' wet shares, weighted by their volumes, is one shift for all of them, each stopping
// when its face is all water or all air. Going through the faces by the shift that they can take finds it.
bool Transport::shiftOutflow(label cell, scalar volume) {
    struct Outlet {
        scalar reach;
        scalar passing;
        label face;
    };
    std::vector<Outlet> outlets;
    scalar passing = 0;
    for (const label face : mesh_.cells()[cell]) {
        if (drains(cell, face)) {
            const scalar both = flux[face] * mesh_.time().deltaTValue();
            const scalar wet = water[face] / both;
            outlets.push_back({max(volume > 0 ? 1 - wet : wet, scalar(0)), mag(both), face});
            passing += mag(both);
        }
    }
    std::sort(outlets.begin(), outlets.end(), [](const Outlet& a, const Outlet& b) { return a.reach < b.reach; });
    scalar left = mag(volume);
    for (const Outlet& outlet : outlets) {
        const scalar moved = min(outlet.reach, left / max(passing, outlet.passing)) * outlet.passing;
        water[outlet.face] += sign(volume) * outward(cell, outlet.face) * moved;
        left -= moved;
        passing -= outlet.passing;
    }
    return left < 0.99 * mag(volume);
}

void Transport::bound(const scalarField& before, scalarField& after, label sweeps) {
    constexpr scalar tolerated = 1e-12;
    const scalarField& volume = mesh_.V();
    for (label sweep = 0; sweep < sweeps; ++sweep) {
        bool changed = false;
        forAll(after, cell) {
            if (mag(after[cell] - 0.5) > 0.5 + tolerated) {
                changed = shiftOutflow(cell, (after[cell] - (after[cell] > 1 ? 1 : 0)) * volume[cell]) || changed;
            }
        }
        if (!returnReduce(changed, orOp<bool>())) {
            return;
        }
        followDonors();
        apply(before, after);
    }
}

} // namespace vofcheck
