#include "advection/Transport.hpp"

#include "fused/Items.hpp"
#include "syncTools.H"

#include <algorithm>

namespace vofcheck {

using namespace Foam;

namespace {

VOFCHECK_VECTORISED scalar farthestFromHalf(const scalar* values, label count) {
    scalar farthest = 0;
#pragma omp simd reduction(max : farthest)
    for (label i = 0; i < count; ++i) {
        const scalar distance = std::abs(values[i] - 0.5);
        farthest = farthest > distance ? farthest : distance;
    }
    return farthest;
}

} // namespace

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

// Until the last loop, a cell's alpha holds what has left it. In one loop each cell would wait for its division.
VOFCHECK_VECTORISED void Transport::carryInnerUpwind() {
    const scalar* const before = flow_.alpha.oldTime().primitiveField().cdata();
    const scalar* const latest = flow_.phi.primitiveField().cdata();
    const scalar* const volume = mesh_.V().cdata();
    const label* const start = mesh_.lduAddr().ownerStartAddr().cdata();
    const label* const owner = mesh_.faceOwner().cdata();
    const label* const neighbour = mesh_.faceNeighbour().cdata();
    scalar* const water = water_.data();
    const label nCells = mesh_.nCells();
    const auto onFaces = [&, step = step_, perWater = massPerWater_, air = flow_.physics.airDensity ](
        const auto& faces, const Quad& near, const Quad& far) __attribute__((always_inline)) {
        const Quad both = 0.5 * (faces.of(oldFlux_) + faces.of(latest));
        // Without a branch, which a fluid at rest would take at random.
        const Quad carried = 0.5 * step * ((both + magnitudes(both)) * near + (both - magnitudes(both)) * far);
        faces.set(water, carried);
        faces.set(massFlux_, perWater * carried + air * both);
    };
    label first = 0;
    for (; first + lanes <= nInternal_; first += lanes) {
        const auto fractionIn = [&](const label* cells) __attribute__((always_inline)) {
            return Quad{before[cells[0]], before[cells[1]], before[cells[2]], before[cells[3]]};
        };
        onFaces(LeadingRow{{first}}, fractionIn(owner + first), fractionIn(neighbour + first));
    }
    for (; first < nInternal_; ++first) {
        onFaces(Picked{{first, Picked::none, Picked::none, Picked::none}}, Quad{before[owner[first]]},
                Quad{before[neighbour[first]]});
    }
    for (label cell = 0; cell < nCells; ++cell) {
        scalar left = 0;
        for (label face = start[cell]; face < start[cell + 1]; ++face) {
            left += water[face];
            alpha_[neighbour[face]] -= water[face];
        }
        alpha_[cell] += left;
    }
#pragma omp simd
    for (label cell = 0; cell < nCells; ++cell) {
        alpha_[cell] = before[cell] - alpha_[cell] / volume[cell];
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
    constexpr label block = 256;
    const scalarField& volume = mesh_.V();
    std::vector<std::pair<label, scalar>> offenders;
    for (label sweep = 0; sweep < sweeps; ++sweep) {
        offenders.clear();
        for (label from = 0; from < volume.size(); from += block) {
            const label to = min(from + block, volume.size());
            if (farthestFromHalf(alpha_ + from, to - from) <= 0.5 + tolerated) {
                continue;
            }
            for (label cell = from; cell < to; ++cell) {
                if (mag(alpha_[cell] - 0.5) > 0.5 + tolerated) {
                    offenders.emplace_back(cell, (alpha_[cell] - (alpha_[cell] > 1 ? 1 : 0)) * volume[cell]);
                }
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
