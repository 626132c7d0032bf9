#include "geometry/PointValues.hpp"

#include "compat/MeshState.hpp"
#include "globalMeshData.H"

namespace vofcheck {

using namespace Foam;

PointValues::PointValues(const fvMesh& mesh)
    : mesh_(mesh), pointCells_(geometricState<PointCells>(mesh)), isCoupled_(hasCoupledFaces(mesh)),
      isOnPatch_(mesh.nPoints(), false), isChosen_(mesh.nPoints(), 0), weightSum_(mesh.nPoints(), 0.0) {
    forAll(mesh.boundary(), index) {
        const fvPatch& patch = mesh.boundary()[index];
        if (patch.coupled()) {
            continue;
        }
        forAll(patch, i) {
            for (const label point : patch.patch()[i]) {
                isOnPatch_[point] = true;
                patchDonors_(point).push_back({index, i, 1 / mag(patch.Cf()[i] - mesh.points()[point])});
            }
        }
    }
    if (isCoupled_) {
        sharedPoints_ = mesh.globalData().coupledPatch().meshPoints();
        syncTools::syncPointList(mesh, isOnPatch_, orEqOp<bool>(), false);
    }
}

void PointValues::addPoint(label point) {
    isChosen_[point] = 1;
    points_.push_back(point);
    if (!isOnPatch_[point]) {
        for (const label cell : pointCells_.of(point)) {
            donors_.push_back({-1, cell, 1 / mag(mesh_.cellCentres()[cell] - mesh_.points()[point])});
        }
    } else if (patchDonors_.found(point)) {
        donors_.insert(donors_.end(), patchDonors_[point].begin(), patchDonors_[point].end());
    }
    weightSum_[point] = 0;
    for (std::size_t k = firstDonor_.back(); k < donors_.size(); ++k) {
        weightSum_[point] += donors_[k].weight;
    }
    firstDonor_.push_back(donors_.size());
}

void PointValues::select(const std::vector<label>& cells) {
    if (returnReduce(!firstDonor_.empty() && cells == cells_, andOp<bool>())) {
        return;
    }
    cells_ = cells;
    points_.clear();
    donors_.clear();
    firstDonor_.assign(1, 0);
    for (const label point : sharedPoints_) {
        addPoint(point);
    }
    const cellList& facesOf = mesh_.cells();
    const faceList& faces = mesh_.faces();
    for (const label cell : cells) {
        for (const label face : facesOf[cell]) {
            for (const label point : faces[face]) {
                if (isChosen_[point] == 0) {
                    addPoint(point);
                }
            }
        }
    }
    addOtherSides(weightSum_);
    for (std::size_t i = 0; i < points_.size(); ++i) {
        isChosen_[points_[i]] = 0;
        const scalar perSum = 1 / weightSum_[points_[i]];
        for (std::size_t k = firstDonor_[i]; k < firstDonor_[i + 1]; ++k) {
            donors_[k].weight *= perSum;
        }
    }
}

} // namespace vofcheck
