#include "geometry/PointNeighbours.hpp"

#include "PstreamBuffers.H"
#include "compat/MeshState.hpp"
#include "dummyTransform.H"
#include "globalIndex.H"
#include "globalMeshData.H"
#include "syncTools.H"

#include <map>

namespace vofcheck {

using namespace Foam;

PointNeighbours::PointNeighbours(const fvMesh& mesh)
    : centres(mesh.cellCentres().begin(), mesh.cellCentres().end()), mesh_(mesh),
      pointCells_(geometricState<PointCells>(mesh)) {
    for (const fvPatch& patch : mesh.boundary()) {
        for (label i = 0; !patch.coupled() && i < patch.size(); ++i) {
            for (const label point : patch.patch()[i]) {
                outer_[point].push_back(slots());
            }
            centres.push_back(patch.Cf()[i]);
            faceCells_.push_back(patch.faceCells()[i]);
        }
    }
    halo.firstReceived = slots();
    if (Pstream::parRun()) {
        addOtherRanks();
        halo.exchange(centres.data());
        dropImages();
    }
    isListed_.resize(centres.size());
}

void PointNeighbours::addOtherRanks() {
    const globalIndex numbering(ownSlots());
    const labelList& shared = mesh_.globalData().coupledPatch().meshPoints();
    Map<labelList> atPoints;
    for (const label point : shared) {
        DynamicList<label> numbers;
        for (const label cell : pointCells_.of(point)) {
            numbers.append(numbering.toGlobal(cell));
        }
        for (const label slot : outer_[point]) {
            numbers.append(numbering.toGlobal(slot));
        }
        atPoints.insert(point, numbers);
    }
    const auto unite = [](labelList& numbers, const labelList& more) {
        labelHashSet all(numbers);
        all |= labelHashSet(more);
        numbers = all.sortedToc();
    };
    syncTools::syncPointMap(mesh_, atPoints, unite, dummyTransform());

    // In the order of their numbers, the slots of each rank lie together.
    std::map<label, std::vector<label>> pointsOf;
    for (const label point : shared) {
        for (const label number : atPoints[point]) {
            if (!numbering.isLocal(number)) {
                pointsOf[number].push_back(point);
            }
        }
    }
    List<DynamicList<label>> wanted(Pstream::nProcs());
    for (const auto& [number, points] : pointsOf) {
        const label rank = numbering.whichProcID(number);
        wanted[rank].append(numbering.toLocal(rank, number));
        for (const label point : points) {
            outer_[point].push_back(slots());
        }
        centres.emplace_back(Zero);
    }
    tellPartners(wanted);
}

// A rank that shares a point with another both gives to it and takes from it.
void PointNeighbours::tellPartners(const List<DynamicList<label>>& wanted) {
    PstreamBuffers buffers(Pstream::commsTypes::nonBlocking);
    forAll(wanted, rank) {
        if (!wanted[rank].empty()) {
            UOPstream stream(static_cast<int>(rank), buffers);
            stream << labelList(wanted[rank]);
        }
    }
    buffers.finishedSends();
    forAll(wanted, rank) {
        if (!wanted[rank].empty()) {
            UIPstream stream(static_cast<int>(rank), buffers);
            const labelList asked(stream);
            halo.sentPlaces.insert(halo.sentPlaces.end(), asked.begin(), asked.end());
            halo.partners.push_back({static_cast<int>(rank), UPstream::msgType(), asked.size(), wanted[rank].size()});
        }
    }
}

// OpenFOAM also joins the points of two cyclic patches. What lies on the far side does not reach the point.
void PointNeighbours::dropImages() {
    std::vector<scalar> reach(slots(), 0);
    for (const label slot : halo.sentPlaces) {
        for (const label face : mesh_.cells()[cellOf(slot)]) {
            for (const label point : mesh_.faces()[face]) {
                reach[slot] = max(reach[slot], 1.01 * mag(mesh_.points()[point] - centres[slot]));
            }
        }
    }
    halo.exchange(reach.data());
    for (auto& [point, there] : outer_) {
        const auto isImage = [&, place = mesh_.points()[point]](label slot) {
            return slot >= ownSlots() && mag(centres[slot] - place) > reach[slot];
        };
        there.erase(std::remove_if(there.begin(), there.end(), isImage), there.end());
    }
}

std::vector<label> PointNeighbours::around(label cell) const {
    std::vector<label> found;
    found.reserve(26);
    const auto add = [&](const auto& some) {
        for (const label slot : some) {
            if (isListed_[slot] == 0 && slot != cell) {
                isListed_[slot] = 1;
                found.push_back(slot);
            }
        }
    };
    for (const label face : mesh_.cells()[cell]) {
        for (const label point : mesh_.faces()[face]) {
            add(pointCells_.of(point));
            if (const auto outer = outer_.find(point); outer != outer_.end()) {
                add(outer->second);
            }
        }
    }
    for (const label slot : found) {
        isListed_[slot] = 0;
    }
    std::sort(found.begin(), found.end());
    return found;
}

} // namespace vofcheck
