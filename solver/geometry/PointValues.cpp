#include "geometry/PointValues.hpp"

#include "globalMeshData.H"

#include <algorithm>
#include <numeric>
#include <utility>

namespace vofcheck {

using namespace Foam;

PointValues::PointValues(const fvMesh& mesh) : mesh_(mesh), isOnPatch_(mesh.nPoints(), false) {
    listPointCells();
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
    if (Pstream::parRun()) {
        sharedPoints_ = mesh.globalData().coupledPatch().meshPoints();
        syncTools::syncPointList(mesh, isOnPatch_, orEqOp<bool>(), false);
    }
}

// The mesh's own pointCells() takes several times as long, and a list for every point.
void PointValues::listPointCells() {
    const cellList& cells = mesh_.cells();
    const faceList& faces = mesh_.faces();
    const auto forEachCorner = [&](auto visit) {
        std::vector<label> lastCell(mesh_.nPoints(), -1);
        forAll(cells, cell) {
            for (const label face : cells[cell]) {
                for (const label point : faces[face]) {
                    if (std::exchange(lastCell[point], cell) != cell) {
                        visit(point, cell);
                    }
                }
            }
        }
    };
    firstCell_.assign(mesh_.nPoints() + 1, 0);
    forEachCorner([&](label point, label /*cell*/) { ++firstCell_[point + 1]; });
    std::partial_sum(firstCell_.begin(), firstCell_.end(), firstCell_.begin());
    pointCells_.resize(firstCell_.back());
    std::vector<label> next(firstCell_);
    forEachCorner([&](label point, label cell) { pointCells_[next[point]++] = cell; });
}

void PointValues::addPoint(label point) {
    if (!isOnPatch_[point]) {
        for (label entry = firstCell_[point]; entry < firstCell_[point + 1]; ++entry) {
            const label cell = pointCells_[entry];
            donors_.push_back({-1, cell, 1 / mag(mesh_.cellCentres()[cell] - mesh_.points()[point])});
        }
    } else if (patchDonors_.found(point)) {
        donors_.insert(donors_.end(), patchDonors_[point].begin(), patchDonors_[point].end());
    }
    firstDonor_.push_back(donors_.size());
}

void PointValues::select(const std::vector<label>& cells) {
    if (returnReduce(!firstDonor_.empty() && cells == cells_, andOp<bool>())) {
        return;
    }
    cells_ = cells;
    points_.assign(sharedPoints_.begin(), sharedPoints_.end());
    for (const label cell : cells) {
        for (const label face : mesh_.cells()[cell]) {
            points_.insert(points_.end(), mesh_.faces()[face].begin(), mesh_.faces()[face].end());
        }
    }
    std::sort(points_.begin(), points_.end());
    points_.erase(std::unique(points_.begin(), points_.end()), points_.end());

    donors_.clear();
    firstDonor_.assign(1, 0);
    scalarField weightSum(mesh_.nPoints(), 0.0);
    for (const label point : points_) {
        const std::size_t first = donors_.size();
        addPoint(point);
        for (std::size_t k = first; k < donors_.size(); ++k) {
            weightSum[point] += donors_[k].weight;
        }
    }
    addOtherRanks(weightSum);
    for (std::size_t i = 0; i < points_.size(); ++i) {
        for (std::size_t k = firstDonor_[i]; k < firstDonor_[i + 1]; ++k) {
            donors_[k].weight /= weightSum[points_[i]];
        }
    }
}

} // namespace vofcheck
