#include "fused/FaceCorrection.hpp"

#include "fvcGrad.H"

#include <cstring>
#include <utility>

namespace vofcheck {

using namespace Foam;

// A field of zeros has no correction, so that is the state to start from.
FaceCorrection::FaceCorrection(const FlatMesh& flat, const FaceGroups& groups, const volScalarField& field)
    : values(groups.skewCount()), flat_(flat), groups_(groups),
      stencil_(GradientStencil::of(flat, hasLeastSquaresGradient(flat.mesh, field.name()), false)), field_(field),
      readsField_(stencil_.neighbours == nullptr && !hasGaussGradient(flat.mesh, field.name())),
      mayBeListed_(flat.isSkewRow), gradients_(flat.isOrthogonal ? 0 : flat.nSlots) {
    for (label row = 0; row < stencil_.rows; ++row) {
        if (flat.isSkewRow[row] != 0) {
            skewRows_.push_back(row);
        }
    }
    mostChanges_ = skewRows_.size() * lanes / (stencil_.neighbours == nullptr ? 8 : 48);
    if (!flat.isOrthogonal) {
        isStaleBlock_.resize((flat.nCells + FaceGroups::blockCells - 1) / FaceGroups::blockCells);
        seen_.resize(stencil_.slots);
    }
}

void FaceCorrection::noteChanges(const scalar* latest, label firstSlot, label count) {
    constexpr label block = 64;
    scalar* seen = seen_.data() + firstSlot;
    for (label from = 0; from < count; from += block) {
        const label to = min(from + block, count);
        if (std::memcmp(seen + from, latest + from, (to - from) * sizeof(scalar)) == 0) {
            continue;
        }
        for (label i = from; i < to && changed_.size() <= mostChanges_; ++i) {
            if (seen[i] != latest[i]) {
                changed_.push_back(firstSlot + i);
            }
        }
        std::copy(latest + from, latest + to, seen + from);
    }
}

void FaceCorrection::noteAllChanges(const scalar* cells, const std::vector<scalar>& boundary) {
    const PointNeighbours* const neighbours = stencil_.neighbours;
    const label inner = neighbours == nullptr ? flat_.nSlots : flat_.nCells;
    changed_.clear();
    noteChanges(cells, 0, inner);
    noteChanges(boundary.data(), inner, static_cast<label>(boundary.size()));
    if (neighbours != nullptr && Pstream::parRun()) {
        const label own = neighbours->ownSlots();
        shared_.assign(seen_.begin() + own, seen_.end());
        neighbours->halo.exchange(seen_.data());
        std::swap_ranges(shared_.begin(), shared_.end(), seen_.begin() + own);
        noteChanges(shared_.data(), own, stencil_.slots - own);
    }
}

void FaceCorrection::findStaleRows() {
    const auto add = [this](label cell) {
        if (cell < flat_.nCells && std::exchange(mayBeListed_[cell / lanes], 0) != 0) {
            stale_.push_back(cell / lanes);
        }
    };
    stale_.clear();
    label lastRow = -1;
    for (const label slot : changed_) {
        if (slot >= flat_.nCells) {
            for (const label cell : stencil_.readersOf[slot - flat_.nCells]) {
                add(cell);
            }
        } else if (stencil_.neighbours == nullptr) {
            add(slot);
            flat_.forEachFaceOf(slot, [&](label /*face*/, label other) { add(other); });
        } else if (std::exchange(lastRow, slot / lanes) != slot / lanes) {
            add(slot);
            stencil_.forEachCellNear(lastRow, add);
        }
    }
    for (const label row : stale_) {
        mayBeListed_[row] = 1;
    }
}

// The last row may write over some ghosts, which are exchanged afterwards.
void FaceCorrection::updateGradients(const std::vector<label>& rows) {
    vectorised([&] {
        const scalar* const seen = seen_.data();
        const Columns<3> gradients = gradients_;
        for (const label row : rows) {
            Triple sum{};
            stencil_.forEachJump(row, seen, seen + stencil_.innerSlots,
                                 [&](const Quad& jump, const Triple& weights) { sum = sum + jump * weights; });
            gradients.set(Row{row * lanes}, 0, sum);
        }
    });
}

// Another rank may have changed any ghost's gradient.
void FaceCorrection::findStaleBlocks() {
    const auto add = [this](label face) { isStaleBlock_[flat_.owner[face] / FaceGroups::blockCells] = 1; };
    std::fill(isStaleBlock_.begin(), isStaleBlock_.end(), 0);
    for (const label row : stale_) {
        for (label cell = row * lanes; cell < min((row + 1) * lanes, flat_.nCells); ++cell) {
            flat_.forEachFaceOf(cell, [&](label face, label /*other*/) { add(face); });
        }
    }
    flat_.forEachProcessorFace([&](label face, label /*patch*/, label /*i*/) { add(face); });
}

void FaceCorrection::update(const scalar* cells, const std::vector<scalar>& boundary) {
    noteAllChanges(cells, boundary);
    if (returnReduce(changed_.empty(), andOp<bool>())) {
        return;
    }
    const bool takesAll = readsField_ || changed_.size() > mostChanges_;
    if (takesAll) {
        std::fill(isStaleBlock_.begin(), isStaleBlock_.end(), 1);
    } else {
        findStaleRows();
        findStaleBlocks();
    }
    if (!readsField_) {
        updateGradients(takesAll ? skewRows_ : stale_);
    } else {
        const volVectorField general(fvc::grad(field_));
        forAll(general, cell) {
            gradients_.set(cell, 0, general[cell]);
        }
    }
    flat_.exchange(gradients_);
    groups_.forEachSkewIn(isStaleBlock_, [this](const GroupedFaces& faces, const auto& near, const auto& far) {
        const Triple gradient =
            between(faces.geometry.weight, gradients_.tripleOf(near, 0), gradients_.tripleOf(far, 0));
        values[faces.skew] = dot(groups_.correctionOf(faces), gradient);
    });
}

} // namespace vofcheck
