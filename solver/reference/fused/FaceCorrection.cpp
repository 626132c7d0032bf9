#include "reference/fused/FaceCorrection.hpp"

#include "fvcGrad.H"

#include <cstring>

namespace vofcheck {

using namespace Foam;

// A field of zeros has no correction, so that is the state to start from.
FaceCorrection::FaceCorrection(const FlatMesh& flat, const volScalarField& field)
    : flat_(flat), stencil_(GradientStencil::of(flat, hasLeastSquaresGradient(flat.mesh, field.name()))), field_(field),
      readsField_(stencil_.neighbours == nullptr && !hasGaussGradient(flat.mesh, field.name())),
      gradients_(flat.isOrthogonal ? 0 : flat.nSlots) {
    for (label cell = 0; cell < flat.nCells; ++cell) {
        if (flat.hasSkewFace[cell] != 0) {
            skewCells_.push_back(cell);
        }
    }
    mostChanges_ = skewCells_.size() / (stencil_.neighbours == nullptr ? 8 : 24);
    if (!flat.isOrthogonal) {
        values.resize(flat.nFaces);
        seen_.resize(stencil_.slots);
        isStale_.resize(flat.nCells);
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
        neighbours->exchange(seen_.data());
        std::swap_ranges(shared_.begin(), shared_.end(), seen_.begin() + own);
        noteChanges(shared_.data(), own, stencil_.slots - own);
    }
}

void FaceCorrection::findStaleCells() {
    const auto add = [this](label cell) {
        if (cell < flat_.nCells && flat_.hasSkewFace[cell] != 0 && isStale_[cell] == 0) {
            isStale_[cell] = 1;
            stale_.push_back(cell);
        }
    };
    stale_.clear();
    for (const label slot : changed_) {
        if (slot >= flat_.nCells) {
            for (const label cell : stencil_.readersOf[slot - flat_.nCells]) {
                add(cell);
            }
        } else if (stencil_.neighbours == nullptr) {
            add(slot);
            flat_.forEachFaceOf(slot, [&](label /*face*/, label other) { add(other); });
        } else {
            add(slot);
            stencil_.forEachEntry(slot, [&](label other, const Quad& /*weight*/) { add(other); });
        }
    }
    for (const label cell : stale_) {
        isStale_[cell] = 0;
    }
}

VOFCHECK_VECTORISED void FaceCorrection::updateGradients(const std::vector<label>& cells) {
    for (const label cell : cells) {
        const scalar own = seen_[cell];
        Quad sum{};
        stencil_.forEachEntry(cell, [&](label slot, const Quad& weight) __attribute__((always_inline)) {
            sum += (seen_[slot] - own) * weight;
        });
        gradients_[cell] = sum;
    }
}

VOFCHECK_VECTORISED void FaceCorrection::updateFaces(const std::vector<label>& cells, bool onlyOwn) {
    const auto correct = [this](label face, label near) __attribute__((always_inline)) {
        const Quad& far = gradients_[flat_.neighbour[face]];
        const Quad gradient = flat_.weight[face] * (gradients_[near] - far) + far;
        values[face] = flat_.isSkew(face) ? dot(quad(flat_.correction[face]), gradient) : 0;
    };
    for (const label cell : cells) {
        if (onlyOwn) {
            for (label face = flat_.start[cell]; face < flat_.start[cell + 1]; ++face) {
                correct(face, cell);
            }
        } else {
            flat_.forEachFaceOf(cell, [&](label face, label other) { correct(face, min(cell, other)); });
        }
    }
    for (label ghost = flat_.nInternal; ghost < flat_.nFaces; ++ghost) {
        correct(flat_.place[ghost], flat_.owner[flat_.place[ghost]]);
    }
}

void FaceCorrection::update(const scalar* cells, const std::vector<scalar>& boundary) {
    noteAllChanges(cells, boundary);
    if (returnReduce(changed_.empty(), andOp<bool>())) {
        return;
    }
    const bool takesAll = readsField_ || changed_.size() > mostChanges_;
    if (!takesAll) {
        findStaleCells();
    }
    const std::vector<label>& stale = takesAll ? skewCells_ : stale_;
    if (!readsField_) {
        updateGradients(stale);
    } else {
        const volVectorField general(fvc::grad(field_));
        for (const label cell : stale) {
            gradients_[cell] = quad(general[cell]);
        }
    }
    flat_.exchange(gradients_.data());
    updateFaces(stale, takesAll);
}

} // namespace vofcheck
