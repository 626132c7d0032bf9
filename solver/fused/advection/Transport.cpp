#include "fused/advection/Transport.hpp"

#include "fused/Items.hpp"
#include "geometry/PointCells.hpp"
#include "syncTools.H"

#include <algorithm>

namespace vofcheck {

using namespace Foam;

namespace {

scalar farthestFromHalf(const scalar* values, label count) {
    return vectorised([&] {
        scalar farthest = 0;
#pragma omp simd reduction(max : farthest)
        for (label i = 0; i < count; ++i) {
            const scalar distance = std::abs(values[i] - 0.5);
            farthest = farthest > distance ? farthest : distance;
        }
        return farthest;
    });
}

/// The water that one face or four carry. It has no branch, which a fluid at rest would take at random.
template <class T>
inline T upwind(scalar step, const T& both, const T& near, const T& far) {
    return step / 2 * ((both + magnitudes(both)) * near + (both - magnitudes(both)) * far);
}

/// Gives each cell its new fraction, and clears the water that has left it for the next step.
void subtractOutflow(scalar* alpha, const scalar* before, scalar* outflow, const scalar* volume, label count) {
    vectorised([&] {
#pragma omp simd
        for (label cell = 0; cell < count; ++cell) {
            alpha[cell] = before[cell] - outflow[cell] / volume[cell];
            outflow[cell] = 0;
        }
    });
}

/// The first cell from `cell` on that holds any water. The search ends at `end`.
inline label firstWet(const scalar* alpha, label cell, label end) {
    while (cell < end && alpha[cell] == 0) {
        ++cell;
    }
    return cell;
}

/// The values on the twelve faces of a lattice row. Each cell's three lie together, like the components of a vector,
/// so x, y and z are the cells' first, second and third faces.
inline Triple readRowFaces(const scalar* values) {
    return Row{0, true}.of(reinterpret_cast<const vector*>(values));
}

inline void writeRowFaces(scalar* values, const Triple& faces) {
    Row{0, true}.set(reinterpret_cast<vector*>(values), faces);
}

/// What each cell of a row gets from the cell before it. The first gets it from the last cell of the row before.
inline Quad fromCellBefore(const Quad& row, const Quad& rowBefore) {
    return pick<7, 0, 1, 2>(row, rowBefore);
}

} // namespace

Transport::Transport(Flow& flow)
    : flow_(flow), mesh_(flow.mesh), owner_(mesh_.faceOwner()), neighbour_(mesh_.faceNeighbour()), volumes_(mesh_.V()),
      isCoupled_(hasCoupledFaces(mesh_)), lattice_(mesh_), nInternal_(mesh_.nInternalFaces()),
      step_(mesh_.time().deltaTValue()), massPerWater_((flow.physics.waterDensity - flow.physics.airDensity) / step_),
      boundaryFlux_(mesh_.nFaces() - nInternal_, 0.0), water_(mesh_.nFaces(), 0.0), outflow_(mesh_.nCells(), 0.0),
      isReplaced_(mesh_.nFaces()) {}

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
            outflow_[cells[i]] += water_[start + i];
        }
    }
}

void Transport::carryRowsUpwind() {
    vectorised([&] {
        const scalar* const before = before_;
        const scalar* const old = oldFlux_;
        const scalar* const latest = flow_.phi.primitiveField().cdata();
        scalar* const mass = massFlux_;
        scalar* const left = outflow_.data();
        const scalar step = step_;
        const scalar perWater = massPerWater_;
        const scalar air = flow_.physics.airDensity;
        // To read a row that overlaps a value just written would stall the processor, so the next row's share waits.
        Quad waiting{};
        label waitingCell = 0;
        for (const auto& [cell, face, second, third] : lattice_.rows) {
            const Triple sum = readRowFaces(old + face) + readRowFaces(latest + face);
            const Triple both{0.5 * sum.x, 0.5 * sum.y, 0.5 * sum.z};
            const Quad near = Row{cell}.of(before);
            const Triple water{upwind(step, both.x, near, Row{cell + 1}.of(before)),
                               upwind(step, both.y, near, Row{second}.of(before)),
                               upwind(step, both.z, near, Row{third, true}.of(before))};
            writeRowFaces(mass + face, Triple{perWater * water.x + air * both.x, perWater * water.y + air * both.y,
                                              perWater * water.z + air * both.z});
            if (cell != waitingCell) {
                left[waitingCell] -= waiting[3];
                waiting = Quad{};
            }
            Row{cell}.merge(left, water.x + water.y + water.z - fromCellBefore(water.x, waiting), std::plus<>());
            Row{second}.merge(left, -water.y, std::plus<>());
            Row{third}.merge(left, -water.z, std::plus<>());
            waiting = water.x;
            waitingCell = cell + lanes;
        }
        if (!lattice_.rows.empty()) {
            left[waitingCell] -= waiting[3];
        }
    });
}

// Where a stretch of cells and all that lie across their faces are dry, the faces carry air alone.
void Transport::carryRestUpwind() {
    vectorised([&] {
        const scalar* const before = before_;
        const scalar* const old = oldFlux_;
        const scalar* const latest = flow_.phi.primitiveField().cdata();
        const label* const start = mesh_.lduAddr().ownerStartAddr().cdata();
        const label* const neighbour = neighbour_.cdata();
        scalar* const mass = massFlux_;
        scalar* const outflow = outflow_.data();
        const scalar step = step_;
        const scalar perWater = massPerWater_;
        const scalar air = flow_.physics.airDensity;
        label nextWet = 0;
        for (const LatticeRows::Stretch& stretch : lattice_.rest) {
            nextWet = firstWet(before, max(nextWet, stretch.from), stretch.farthest + 1);
            if (nextWet > stretch.farthest) {
#pragma omp simd
                for (label face = start[stretch.from]; face < start[stretch.to]; ++face) {
                    mass[face] = air * (0.5 * (old[face] + latest[face]));
                }
                continue;
            }
            for (label cell = stretch.from; cell < stretch.to; ++cell) {
                readAhead(start[cell] + 256, old, latest, mass, neighbour);
                const scalar own = before[cell];
                scalar left = 0;
                for (label face = start[cell]; face < start[cell + 1]; ++face) {
                    const scalar both = 0.5 * (old[face] + latest[face]);
                    readAhead(neighbour[face] + 64, before, outflow);
                    const scalar water = upwind(step, both, own, before[neighbour[face]]);
                    mass[face] = perWater * water + air * both;
                    left += water;
                    outflow[neighbour[face]] -= water;
                }
                outflow[cell] += left;
            }
        }
    });
}

// The outflow is summed first. In one loop with it, each cell would wait for its division.
void Transport::carryUpwind() {
    oldFlux_ = flow_.phi.oldTime().primitiveField().cdata();
    before_ = flow_.alpha.oldTime().primitiveField().cdata();
    alpha_ = flow_.alpha.primitiveFieldRef().data();
    massFlux_ = flow_.rhoPhi.primitiveFieldRef().data();
    for (const label face : replaced_) {
        isReplaced_[face] = false;
    }
    replaced_.clear();
    carryBoundaryUpwind();
    carryRowsUpwind();
    carryRestUpwind();
    subtractOutflow(alpha_, before_, outflow_.data(), volumes_.cdata(), mesh_.nCells());
}

scalar Transport::waterThrough(label face) const {
    if (face >= nInternal_ || isReplaced_[face]) {
        return water_[face];
    }
    const scalar both = flux(face);
    return step_ * (both * before_[both >= 0 ? owner_[face] : neighbour_[face]]);
}

void Transport::carry(label face, scalar water) {
    const scalar more = water - waterThrough(face);
    water_[face] = water;
    if (!isReplaced_[face]) {
        isReplaced_[face] = true;
        replaced_.push_back(face);
    }
    alpha_[owner_[face]] -= more / volumes_[owner_[face]];
    if (face < nInternal_) {
        alpha_[neighbour_[face]] += more / volumes_[neighbour_[face]];
        massFlux_[face] = massFlux(water, flux(face));
    }
}

void Transport::followDonors() {
    if (!isCoupled_) {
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
    forEachOutlet(cell, [&](label face, label /*side*/) {
        const scalar both = flux(face) * step_;
        const scalar wet = waterThrough(face) / both;
        passing += mag(both);
        outlets_.push_back({max(volume > 0 ? 1 - wet : wet, scalar(0)), mag(both), face});
    });
    std::sort(outlets_.begin(), outlets_.end(), [](const Outlet& a, const Outlet& b) { return a.reach < b.reach; });
    scalar left = mag(volume);
    for (const Outlet& outlet : outlets_) {
        const scalar moved = min(outlet.reach, left / max(passing, outlet.passing)) * outlet.passing;
        carry(outlet.face, waterThrough(outlet.face) + sign(volume) * outward(cell, outlet.face) * moved);
        left -= moved;
        passing -= outlet.passing;
    }
    return left < 0.99 * mag(volume);
}

void Transport::bound(label sweeps) {
    constexpr label block = 256;
    std::vector<std::pair<label, scalar>> offenders;
    for (label sweep = 0; sweep < sweeps; ++sweep) {
        offenders.clear();
        for (label from = 0; from < volumes_.size(); from += block) {
            const label to = min(from + block, volumes_.size());
            if (farthestFromHalf(alpha_ + from, to - from) <= 0.5 + tolerated) {
                continue;
            }
            for (label cell = from; cell < to; ++cell) {
                if (mag(alpha_[cell] - 0.5) > 0.5 + tolerated) {
                    offenders.emplace_back(cell, (alpha_[cell] - (alpha_[cell] > 1 ? 1 : 0)) * volumes_[cell]);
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
        scalar* const mass = patches[patch].data();
        const scalar* const water = water_.cdata() + start;
        const scalar* const both = boundaryFlux_.cdata() + (start - nInternal_);
        const label count = patches[patch].size();
#pragma omp simd
        for (label i = 0; i < count; ++i) {
            mass[i] = massFlux(water[i], both[i]);
        }
    }
}

} // namespace vofcheck
