#include "fused/FaceGroups.hpp"

#include <map>
#include <utility>

namespace vofcheck {

using namespace Foam;

/// What a pass read this many cells ago is still in the processor's fastest cache.
constexpr label cachedCells = 256;

FaceGroups::FaceGroups(const FlatMesh& flat)
    : sums(flat.nSlots), nCells_(flat.nCells), nSlots_(flat.nSlots), lastCells_(flat.lastCells) {
    for (label cell = 0; cell < nCells_; cell += blockCells) {
        addBlock(flat, cell);
    }
    groups_.shrink_to_fit();
    shapes_.shrink();
    corrections_.shrink_to_fit();
}

void FaceGroups::addBlock(const FlatMesh& flat, label firstCell) {
    std::map<std::pair<label, label>, Picked> rows; // By the distance between their two sides, and by the near one.
    std::vector<label> others;
    const label endOfFaces = flat.start[min(firstCell + blockCells, nCells_)];
    for (label face = flat.start[firstCell]; face < endOfFaces; ++face) {
        const label lane = flat.owner[face] % lanes;
        label& place = rows[{flat.neighbour[face] - flat.owner[face], flat.owner[face] - lane}].at[lane];
        if (place == Picked::none) {
            place = face;
        } else {
            others.push_back(face);
        }
    }

    Block block{firstCell, count(), count(), 0, 0, endOfFaces - count() * lanes};
    for (const auto& [place, faces] : rows) {
        const auto [distance, near] = place;
        if (near + lanes <= nCells_ && near + distance + lanes <= nSlots_ && sumOfLanes(faces.present()) > 1) {
            addGroup(flat, faces, near, near + distance);
            block.firstAtFront = distance < cachedCells ? count() : block.firstAtFront;
        } else {
            std::copy_if(faces.at.begin(), faces.at.end(), std::back_inserter(others),
                         [](label face) { return face != Picked::none; });
        }
    }
    block.endOfRows = count();
    std::sort(others.begin(), others.end());
    addOthers(flat, others);
    block.end = count();
    blocks_.push_back(block);
}

void FaceGroups::addOthers(const FlatMesh& flat, const std::vector<label>& faces) {
    for (std::size_t first = 0; first < faces.size(); first += lanes) {
        Picked four;
        Picked owners;
        Picked neighbours;
        for (std::size_t lane = 0; lane < lanes && first + lane < faces.size(); ++lane) {
            four.at[lane] = faces[first + lane];
            owners.at[lane] = flat.owner[four.at[lane]];
            neighbours.at[lane] = flat.neighbour[four.at[lane]];
        }
        const auto place = static_cast<label>(ends_.size());
        ends_.insert(ends_.end(), {owners, neighbours});
        addGroup(flat, four, place, place + 1);
    }
}

void FaceGroups::addGroup(const FlatMesh& flat, const Picked& faces, label near, label far) {
    Picked skew = faces;
    std::replace_if(
        skew.at.begin(), skew.at.end(), [&](label face) { return face != Picked::none && !flat.isSkew(face); },
        Picked::none);
    const bool isSkew = sumOfLanes(skew.present()) > 0;
    FaceShape shape{faces.of(flat.weight.data), faces.of(flat.coefficient.data), faces.of(flat.size.data),
                    faces.of(flat.area.data), 0};
    const std::array<Triple, 3> aligned{{{shape.size, {}, {}}, {{}, shape.size, {}}, {{}, {}, shape.size}}};
    while (shape.isAligned() && !isAlike(shape.area, aligned.at(shape.axis), shape.size)) {
        ++shape.axis;
    }
    groups_.push_back({faces, near, far, shapes_.add(shape), isSkew ? skewCount() : Picked::none});
    if (isSkew) {
        corrections_.push_back(skew.of(flat.correction.data));
    }
}

} // namespace vofcheck
