#include "advection/Transport.hpp"

#include "linear/Vectorised.hpp"
#include "syncTools.H"

#include <algorithm>

namespace vofcheck {

using namespace Foam;

Transport::Transport(Flow& flow)
    : flow_(flow), mesh_(flow.mesh), nInternal_(mesh_.nInternalFaces()), step_(mesh_.time().deltaTValue()),
      massPerWater_((flow.physics.waterDensity - flow.physics.airDensity) / step_),
      boundaryFlux_(mesh_.nFaces() - nInternal_, 0.0), water_(mesh_.nFaces(), 0.0) {}

void Transport::carryBoundaryUpwind() {
    const volScalarField& before = flow_.alpha.oldTime();
    forAll(mesh_.boundary(), patch) {
        const fvPatchScalarField& outside = before.boundaryField()[patch];
        const scalarField& old = flow_.phi.oldTime().boundaryField()[patch];
        const scalarField& latest = flow_.phi.boundaryField()[patch];
        const labelUList& cells = outside.patch().faceCells();
        const label start = mesh_.boundaryMesh()[patch].start();
        const bool coupled = outside.coupled();
        forAll(outside, i) {
            const scalar both = boundaryFlux_[start - nInternal_ + i] = 0.5 * (old[i] + latest[i]);
            water_[start + i] = both * (coupled && both >= 0 ? before[cells[i]] : outside[i]) * step_;
            alpha_[cells[i]] += water_[start + i];
        }
    }
}

// A cell has met all its faces once it has passed those that it owns. Until then its alpha holds what has left it.
VOFCHECK_VECTORISED void Transport::carryInnerUpwind() {
    const scalarField& before = flow_.alpha.oldTime();
    const scalarField& volume = mesh_.V();
    const labelUList& start = mesh_.lduAddr().ownerStartAddr();
    const labelList& neighbour = mesh_.faceNeighbour();
    const scalar step = step_;
    forAll(volume, cell) {
        const scalar own = before[cell];
        scalar left = alpha_[cell];
        for (label face = start[cell]; face < start[cell + 1]; ++face) {
            const scalar both = 0.5 * (oldFlux_[face] + flow_.phi[face]);
            // Without a branch, which a fluid at rest would take at random.
            const scalar water = 0.5 * step * ((both + mag(both)) * own + (both - mag(both)) * before[neighbour[face]]);
            water_[face] = water;
            massFlux_[face] = massFlux(water, both);
            left += water;
            alpha_[neighbour[face]] -= water;
        }
        alpha_[cell] = own - left / volume[cell];
    }
}

void Transport::carryUpwind() {
    oldFlux_ = flow_.phi.oldTime().primitiveField().cdata();
    alpha_ = flow_.alpha.primitiveFieldRef().data();
    massFlux_ = flow_.rhoPhi.primitiveFieldRef().data();
    std::fill_n(alpha_, mesh_.nCells(), 0);
    carryBoundaryUpwind();
    carryInnerUpwind();
}

void Transport::carry(label face, scalar water) {
    const scalarField& volume = mesh_.V();
    const scalar more = water - water_[face];
    water_[face] = water;
    alpha_[mesh_.faceOwner()[face]] -= more / volume[mesh_.faceOwner()[face]];
    if (face < nInternal_) {
        alpha_[mesh_.faceNeighbour()[face]] += more / volume[mesh_.faceNeighbour()[face]];
        massFlux_[face] = massFlux(water, flux(face));
    }
}

void Transport::followDonors() {
    if (!Pstream::parRun()) {
        return;
    }
    scalarField theirs(SubList<scalar>(water_, boundaryFlux_.size(), nInternal_));
    syncTools::swapBoundaryFaceList(mesh_, theirs);
    for (const polyPatch& patch : mesh_.boundaryMesh()) {
        for (label face = patch.start(); patch.coupled() && face < patch.start() + patch.size(); ++face) {
            if (flux(face) < 0) {
                carry(face, -theirs[face - nInternal_]);
            }
        }
    }
}

// The least change of the faces' wet shares, weighted by their volumes, is one shift for all of them, each stopping
// when its face is all water or all air. Going through the faces by the shift that they can take finds it.
bool Transport::shiftOutflow(label cell, scalar volume) {
    outlets_.clear();
    scalar passing = 0;
    for (const label face : mesh_.cells()[cell]) {
        if (drains(cell, face)) {
            const scalar both = flux(face) * step_;
            const scalar wet = water_[face] / both;
            passing += mag(both);
            outlets_.push_back({max(volume > 0 ? 1 - wet : wet, scalar(0)), mag(both), face});
        }
    }
    std::sort(outlets_.begin(), outlets_.end(), [](const Outlet& a, const Outlet& b) { return a.reach < b.reach; });
    scalar left = mag(volume);
    for (const Outlet& outlet : outlets_) {
        const scalar moved = min(outlet.reach, left / max(passing, outlet.passing)) * outlet.passing;
        carry(outlet.face, water_[outlet.face] + sign(volume) * outward(cell, outlet.face) * moved);
        left -= moved;
        passing -= outlet.passing;
    }
    return left < 0.99 * mag(volume);
}

void Transport::bound(label sweeps) {
    constexpr scalar tolerated = 1e-12;
    const scalarField& volume = mesh_.V();
    std::vector<std::pair<label, scalar>> offenders;
    for (label sweep = 0; sweep < sweeps; ++sweep) {
        offenders.clear();
        forAll(volume, cell) {
            if (mag(alpha_[cell] - 0.5) > 0.5 + tolerated) {
                offenders.emplace_back(cell, (alpha_[cell] - (alpha_[cell] > 1 ? 1 : 0)) * volume[cell]);
            }
        }
        bool changed = false;
        for (const auto& [cell, excess] : offenders) {
            changed = shiftOutflow(cell, excess) || changed;
        }
        if (!returnReduce(changed, orOp<bool>())) {
            return;
        }
        followDonors();
    }
}

void Transport::finish() {
    auto& patches = flow_.rhoPhi.boundaryFieldRef();
    forAll(patches, patch) {
        const label start = mesh_.boundaryMesh()[patch].start();
        forAll(patches[patch], i) {
            patches[patch][i] = massFlux(water_[start + i], flux(start + i));
        }
    }
}

} // namespace vofcheck
