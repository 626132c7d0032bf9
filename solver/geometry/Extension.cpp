#include "geometry/Extension.hpp"

#include <algorithm>

namespace vofcheck {

using namespace Foam;

namespace {

/// A smeared interface has faded by then.
constexpr int mostLayers = 12;

} // namespace

void extendOutward(volScalarField& values, volScalarField& isKnown, const std::vector<label>& wanted) {
    const fvMesh& mesh = values.mesh();
    const labelUList& owner = mesh.faceOwner();
    const labelUList& neighbour = mesh.faceNeighbour();
    scalarField& own = values.primitiveFieldRef();
    scalarField& known = isKnown.primitiveFieldRef();
    scalarField gifts(own.size(), 0.0);
    scalarField donors(own.size(), 0.0);
    std::vector<label> front;
    std::copy_if(wanted.begin(), wanted.end(), std::back_inserter(front), [&](label cell) { return known[cell] > 0; });

    for (int layer = 0, beyondWanted = 0; layer < mostLayers && beyondWanted < 2; ++layer) {
        std::vector<label> reached;
        const auto hand = [&](label cell, scalar sum, scalar count) {
            if (known[cell] == 0 && count > 0) {
                if (donors[cell] == 0) {
                    reached.push_back(cell);
                }
                gifts[cell] += sum;
                donors[cell] += count;
            }
        };
        values.correctBoundaryConditions();
        isKnown.correctBoundaryConditions();
        for (const label cell : front) {
            for (const label face : mesh.cells()[cell]) {
                if (face < neighbour.size()) {
                    hand(owner[face] + neighbour[face] - cell, own[cell], 1);
                }
            }
        }
        for (const fvPatch& patch : mesh.boundary()) {
            if (patch.coupled()) {
                const scalarField sums(values.boundaryField()[patch.index()].patchNeighbourField());
                const scalarField counts(isKnown.boundaryField()[patch.index()].patchNeighbourField());
                forAll(patch, face) {
                    hand(patch.faceCells()[face], sums[face], counts[face]);
                }
            }
        }
        const bool gains =
            std::any_of(wanted.begin(), wanted.end(), [&](label cell) { return known[cell] == 0 && donors[cell] > 0; });
        beyondWanted = returnReduce(gains, orOp<bool>()) ? 0 : beyondWanted + 1;
        for (const label cell : reached) {
            own[cell] = gifts[cell] / donors[cell];
            known[cell] = 1;
        }
        front = std::move(reached);
    }
    values.correctBoundaryConditions();
}

} // namespace vofcheck
