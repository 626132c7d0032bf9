#include "tools/NonOrthogonality.hpp"

#include "syncTools.H"
#include "unitConversion.H"

#include <algorithm>

namespace vofcheck {

using namespace Foam;

namespace {

// The arc cosine would lose half the digits near zero.
scalar degreesBetween(const vector& a, const vector& b) {
    return radToDeg(Foam::atan2(mag(a ^ b), a & b));
}

void addPointNeighbours(const fvMesh& mesh, boolList& isChosen) {
    boolList isTouched(mesh.nPoints(), false);
    forAll(isChosen, cell) {
        if (isChosen[cell]) {
            for (const label face : mesh.cells()[cell]) {
                UIndirectList<bool>(isTouched, mesh.faces()[face]) = true;
            }
        }
    }
    syncTools::syncPointList(mesh, isTouched, orEqOp<bool>(), false);
    forAll(mesh.faces(), index) {
        const face& corners = mesh.faces()[index];
        if (std::any_of(corners.begin(), corners.end(), [&](label point) { return isTouched[point]; })) {
            isChosen[mesh.faceOwner()[index]] = true;
            if (mesh.isInternalFace(index)) {
                isChosen[mesh.faceNeighbour()[index]] = true;
            }
        }
    }
}

} // namespace

scalarField faceAngles(const fvMesh& mesh) {
    scalarField angles(mesh.nFaces(), 0.0);
    const vectorField& centres = mesh.C();
    forAll(mesh.faceNeighbour(), face) {
        angles[face] = degreesBetween(mesh.faceAreas()[face],
                                      centres[mesh.faceNeighbour()[face]] - centres[mesh.faceOwner()[face]]);
    }
    for (const fvPatch& patch : mesh.boundary()) {
        if (patch.coupled()) {
            const vectorField distances(patch.delta());
            forAll(patch, i) {
                angles[patch.patch().start() + i] = degreesBetween(patch.Sf()[i], distances[i]);
            }
        }
    }
    return angles;
}

scalarField cellAngles(const fvMesh& mesh) {
    const scalarField ofFaces(faceAngles(mesh));
    scalarField angles(mesh.nCells(), 0.0);
    forAll(angles, cell) {
        for (const label face : mesh.cells()[cell]) {
            angles[cell] = max(angles[cell], ofFaces[face]);
        }
    }
    return angles;
}

scalar localAngle(const fvMesh& mesh, const scalarField& alpha) {
    constexpr scalar pure = 1e-8;
    boolList isNear(mesh.nCells());
    forAll(alpha, cell) {
        isNear[cell] = alpha[cell] > pure && alpha[cell] < 1 - pure;
    }
    // An interface that lies on mesh faces cuts no cell.
    forAll(mesh.faceNeighbour(), face) {
        if (mag(alpha[mesh.faceOwner()[face]] - alpha[mesh.faceNeighbour()[face]]) >= 1 - pure) {
            isNear[mesh.faceOwner()[face]] = true;
        }
    }
    addPointNeighbours(mesh, isNear);
    addPointNeighbours(mesh, isNear);
    const scalarField angles(cellAngles(mesh));
    scalar largest = 0;
    forAll(angles, cell) {
        largest = isNear[cell] ? max(largest, angles[cell]) : largest;
    }
    return returnReduce(largest, maxOp<scalar>());
}

} // namespace vofcheck
