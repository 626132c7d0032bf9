#include "geometry/Band.hpp"

#include "geometry/PointCells.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// Alpha must change by this much across a face for an interface to lie there.
constexpr scalar leastJump = 1e-3;

/// The non-orthogonal correction of a force reaches two layers beyond the last cut cell, however little that is cut.
constexpr int layers = 4;

/// The two sides of a coupled face are level if their heights differ by less than this share of its width.
constexpr scalar levelTolerance = 1e-3;

/// The conductance of a vertical face. That of a level face is greater by 1.
constexpr scalar sidewaysConductance = 0.15;

/// The most that a cell gives away in one pass. It keeps the rest, so that nothing oscillates from pass to pass.
constexpr scalar largestShare = 0.75;

/// The faces of coupled patches that join cells of the same height: not those of a cycle from the floor to the lid.
std::vector<label> levelCoupledFaces(const fvMesh& mesh, const vector& up) {
    scalarField heights(
        SubField<vector>(mesh.faceCentres(), mesh.nFaces() - mesh.nInternalFaces(), mesh.nInternalFaces()) & up);
    syncTools::swapBoundaryFaceList(mesh, heights);
    std::vector<label> faces;
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        for (label face = patch.start(); patch.coupled() && face < patch.start() + patch.size(); ++face) {
            if (mag(heights[face - mesh.nInternalFaces()] - (mesh.faceCentres()[face] & up)) <
                levelTolerance * Foam::sqrt(mag(mesh.faceAreas()[face]))) {
                faces.push_back(face);
            }
        }
    }
    return faces;
}

} // namespace

Band::Band(const volScalarField& alpha, const vector& up) : slotOf(alpha.size(), -1), mesh_(alpha.mesh()) {
    const labelList& owner = mesh_.faceOwner();
    const labelList& neighbour = mesh_.faceNeighbour();
    isCoupled_ = hasCoupledFaces(mesh_);
    const std::vector<label> coupled = isCoupled_ ? levelCoupledFaces(mesh_, up) : std::vector<label>();

    // Takes in both cells of each face across which `values` differ.
    scalarField inside(alpha.size(), 0.0);
    const auto widen = [&](const scalarField& values) {
        forAll(neighbour, face) {
            if (mag(values[owner[face]] - values[neighbour[face]]) > leastJump) {
                inside[owner[face]] = inside[neighbour[face]] = 1;
            }
        }
        scalarField across;
        if (isCoupled_) {
            syncTools::swapBoundaryCellList(mesh_, values, across);
        }
        for (const label face : coupled) {
            if (mag(values[owner[face]] - across[face - neighbour.size()]) > leastJump) {
                inside[owner[face]] = 1;
            }
        }
    };
    widen(alpha);
    for (int layer = 0; layer < layers; ++layer) {
        widen(scalarField(inside));
    }
    forAll(inside, cell) {
        if (inside[cell] > 0) {
            slotOf[cell] = static_cast<label>(cells.size());
            cells.push_back(cell);
        }
    }

    scalarField across;
    if (isCoupled_) {
        syncTools::swapBoundaryCellList(mesh_, inside, across);
    }
    std::vector<label> open;
    std::copy_if(coupled.begin(), coupled.end(), std::back_inserter(open),
                 [&](label face) { return inside[owner[face]] > 0 && across[face - neighbour.size()] > 0; });
    link(open, up);
}

void Band::link(const std::vector<label>& coupledFaces, const vector& up) {
    const labelList& owner = mesh_.faceOwner();
    const labelList& neighbour = mesh_.faceNeighbour();
    const auto add = [&](label face, label far) {
        const vector& area = mesh_.faceAreas()[face];
        links.push_back(
            {face, slotOf[owner[face]], far, sidewaysConductance + sqr(area & up) / (magSqr(area) + VSMALL)});
    };
    forAll(neighbour, face) {
        if (slotOf[owner[face]] >= 0 && slotOf[neighbour[face]] >= 0) {
            add(face, slotOf[neighbour[face]]);
        }
    }
    innerLinks_ = links.size();
    slots = cells.size();
    for (const label face : coupledFaces) {
        add(face, static_cast<label>(slots++));
    }

    Values<1> sums(slots, {0});
    for (const Link& each : links) {
        sums[each.near][0] += each.share;
        sums[each.far][0] += each.share;
    }
    exchange(sums);
    for (Link& each : links) {
        each.share *= largestShare / max(sums[each.near][0], sums[each.far][0]);
    }
}

} // namespace vofcheck
