#include "reference/fused/GradientStencil.hpp"

#include "compat/MeshState.hpp"

#include <map>

namespace vofcheck {

using namespace Foam;

const GradientStencil& GradientStencil::of(const FlatMesh& flat, bool isLeastSquares) {
    return registeredState<GradientStencil>(flat.mesh, isLeastSquares ? "vofcheckLeastSquares" : "vofcheckGauss", flat,
                                            isLeastSquares);
}

GradientStencil::GradientStencil(const FlatMesh& flat, bool isLeastSquares) {
    if (isLeastSquares) {
        addLeastSquares(flat.mesh);
    } else {
        addGauss(flat);
    }
    entries_.shrink_to_fit();
    readersOf.resize(slots - flat.nCells);
    for (label cell = 0; cell < flat.nCells; ++cell) {
        for (std::size_t index = start_[cell]; index < start_[cell + 1]; ++index) {
            if (const label slot = entries_[index].slot; slot >= flat.nCells) {
                readersOf[slot - flat.nCells].push_back(cell);
            }
        }
    }
}

void GradientStencil::addGauss(const FlatMesh& flat) {
    slots = flat.nSlots;
    std::multimap<label, Entry> onPatches;
    for (const label index : flat.physicalPatches) {
        const fvPatch& patch = flat.mesh.boundary()[index];
        forAll(patch, i) {
            onPatches.emplace(patch.faceCells()[i], Entry{patch.Sf()[i], slots++});
        }
    }
    const scalarField& volume = flat.mesh.V();
    for (label cell = 0; cell < flat.nCells; ++cell) {
        if (flat.hasSkewFace[cell] != 0) {
            flat.forEachFaceOf(cell, [&](label face, label other) {
                const scalar share = flat.owner[face] == cell ? 1 - flat.weight[face] : -flat.weight[face];
                entries_.push_back({share / volume[cell] * flat.area[face], other});
            });
            for (auto [each, end] = onPatches.equal_range(cell); each != end; ++each) {
                entries_.push_back({each->second.weight / volume[cell], each->second.slot});
            }
        }
        start_.push_back(entries_.size());
    }
}

// Each difference counts by the inverse square of its distance. A direction that the mesh does not resolve is given a
// unit weight of its own, which keeps the system regular.
void GradientStencil::addLeastSquares(const fvMesh& mesh) {
    neighbours = &geometricState<PointNeighbours>(mesh);
    slots = neighbours->slots();
    const auto flatAlong = [&](direction axis) { return mesh.geometricD()[axis] > 0 ? scalar(0) : scalar(1); };
    const symmTensor unresolved(flatAlong(0), 0, 0, flatAlong(1), 0, flatAlong(2));
    for (label cell = 0; cell < mesh.nCells(); ++cell) {
        symmTensor spread(unresolved);
        for (const label slot : neighbours->around(cell)) {
            const vector way = neighbours->centres[slot] - neighbours->centres[cell];
            spread += sqr(way) / magSqr(way);
            entries_.push_back({way / magSqr(way), slot});
        }
        const symmTensor inverse = inv(spread) - unresolved;
        for (std::size_t index = start_.back(); index < entries_.size(); ++index) {
            entries_[index].weight = inverse & entries_[index].weight;
        }
        start_.push_back(entries_.size());
    }
}

} // namespace vofcheck
