#include "reference/fused/FaceCorrection.hpp"

#include "fvcGrad.H"

#include <cstring>
#include <map>

namespace vofcheck {

using namespace Foam;

GaussStencil::GaussStencil(const FlatMesh& flat) {
    flat.forEachProcessorFace([&](label face, label /*patch*/, label /*i*/) { outerCell.push_back(flat.owner[face]); });
    std::multimap<label, Entry> onPatches;
    for (const label index : flat.physicalPatches) {
        const fvPatch& patch = flat.mesh.boundary()[index];
        forAll(patch, i) {
            const label cell = patch.faceCells()[i];
            onPatches.emplace(cell, Entry{patch.Sf()[i], flat.nCells + static_cast<label>(outerCell.size())});
            outerCell.push_back(cell);
        }
    }
    const scalarField& volume = flat.mesh.V();
    for (label cell = 0; cell < flat.nCells; ++cell) {
        start.push_back(static_cast<label>(entries.size()));
        if (flat.hasSkewFace[cell] == 0) {
            continue;
        }
        cells.push_back(cell);
        flat.forEachFaceOf(cell, [&](label face, label other) {
            const scalar share = flat.owner[face] == cell ? 1 - flat.weight[face] : -flat.weight[face];
            entries.push_back({share / volume[cell] * flat.area[face], other});
        });
        for (auto [each, end] = onPatches.equal_range(cell); each != end; ++each) {
            entries.push_back({each->second.weight / volume[cell], each->second.slot});
        }
    }
    start.push_back(static_cast<label>(entries.size()));
    entries.shrink_to_fit();
}

// A field of zeros has no correction, so that is the state to start from.
FaceCorrection::FaceCorrection(const FlatMesh& flat, const GaussStencil& stencil, const volScalarField& field)
    : flat_(flat), stencil_(stencil), field_(field), isGauss_(hasGaussGradient(flat.mesh, field.name())),
      mostChanges_(stencil.cells.size() / 8), gradients_(flat.isOrthogonal ? 0 : flat.nSlots) {
    if (!flat.isOrthogonal) {
        values.resize(flat.nFaces);
        seen_.resize(flat.nCells + stencil.outerCell.size());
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

void FaceCorrection::findStaleCells() {
    const auto add = [this](label cell) {
        if (cell < flat_.nCells && flat_.hasSkewFace[cell] != 0 && isStale_[cell] == 0) {
            isStale_[cell] = 1;
            stale_.push_back(cell);
        }
    };
    stale_.clear();
    for (const label slot : changed_) {
        if (slot < flat_.nCells) {
            add(slot);
            flat_.forEachFaceOf(slot, [&](label /*face*/, label other) { add(other); });
        } else {
            add(stencil_.outerCell[slot - flat_.nCells]);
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
        for (label index = stencil_.start[cell]; index < stencil_.start[cell + 1]; ++index) {
            const GaussStencil::Entry& entry = stencil_.entries[index];
            sum += (seen_[entry.slot] - own) * quad(entry.weight);
        }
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
    changed_.clear();
    noteChanges(cells, 0, flat_.nSlots);
    noteChanges(boundary.data(), flat_.nSlots, static_cast<label>(boundary.size()));
    if (returnReduce(changed_.empty(), andOp<bool>())) {
        return;
    }
    const bool takesAll = !isGauss_ || changed_.size() > mostChanges_;
    if (!takesAll) {
        findStaleCells();
    }
    const std::vector<label>& stale = takesAll ? stencil_.cells : stale_;
    if (isGauss_) {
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
