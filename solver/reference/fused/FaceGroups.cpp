#include "reference/fused/FaceGroups.hpp"

#include <map>
#include <utility>

namespace vofcheck {

using namespace Foam;

namespace {

/// What a pass read this many cells ago is still in the processor's own cache.
constexpr label cachedCells = 1024;

std::uint32_t axisOf(const FaceGroups::Shape& shape) {
    const Quad zero{};
    const Quad& size = shape.size;
    const std::array<Triple, 3> aligned{{{size, zero, zero}, {zero, size, zero}, {zero, zero, size}}};
    std::uint32_t axis = 0;
    while (axis < FaceGroups::oblique && !isAlike(shape.area, aligned[axis], size)) {
        ++axis;
    }
    return axis;
}

} // namespace

FaceGroups::FaceGroups(const FlatMesh& flat)
    : sums(flat.nSlots), nCells_(flat.nCells), nSlots_(flat.nSlots), lastCells_(flat.lastCells) {
    for (label cell = 0; cell < nCells_; cell += blockCells) {
        addBlock(flat, cell);
    }
    groups.shrink_to_fit();
    shapes.shrink();
    corrections_.shrink_to_fit();
    skewWeights_ = Quads(skewGroups());
    for (const Group& group : groups) {
        if (group.isSkew()) {
            skewWeights_[group.skew] = shapes[group.shape].weight;
        }
    }
}

void FaceGroups::addBlock(const FlatMesh& flat, label firstCell) {
    std::map<std::pair<label, label>, Picked> rows; // By the distance between their two sides, and by the near one.
    std::vector<label> others;
    for (label face = flat.start[firstCell]; face < flat.start[min(firstCell + blockCells, nCells_)]; ++face) {
        const label lane = flat.owner[face] % lanes;
        label& place = rows[{flat.neighbour[face] - flat.owner[face], flat.owner[face] - lane}].at[lane];
        if (place == Picked::none) {
            place = face;
        } else {
            others.push_back(face);
        }
    }

    std::array<label, blockCells / lanes> farthest{}; // Of the rows with each near side.
    std::array<std::vector<Group>, 2> byLead;
    for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
        const auto [distance, near] = row->first;
        const Picked& faces = row->second;
        const bool liesInArrays = near + lanes <= nCells_ && near + distance + lanes <= nSlots_;
        if (liesInArrays && sumOfLanes(faces.present()) > 1) {
            const label next = std::exchange(farthest[(near - firstCell) / lanes], distance);
            const bool leads = next == 0 || next > distance + cachedCells;
            byLead[leads ? 1 : 0].push_back({faces, near, near + distance, 0, 0, 0});
        } else {
            std::copy_if(faces.at.begin(), faces.at.end(), std::back_inserter(others),
                         [](label face) { return face != Picked::none; });
        }
    }

    Block block{firstCell, static_cast<label>(groups.size()), 0, 0, 0, skewGroups(), 0};
    for (const std::vector<Group>& some : byLead) {
        block.firstLeading = static_cast<label>(groups.size());
        for (auto group = some.rbegin(); group != some.rend(); ++group) {
            addGroup(flat, group->faces, group->near, group->far);
        }
    }
    block.endOfRows = static_cast<label>(groups.size());
    std::sort(others.begin(), others.end());
    addOthers(flat, others);
    block.end = static_cast<label>(groups.size());
    block.endOfSkew = skewGroups();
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
    const Shape shape{faces.of(flat.weight.data), faces.of(flat.coefficient.data), faces.of(flat.size.data),
                      faces.of(flat.area.data)};
    groups.push_back({faces, near, far, static_cast<std::uint32_t>(shapes.add(shape)), axisOf(shape),
                      isSkew ? skewGroups() : Picked::none});
    if (isSkew) {
        skewIndices_.push_back(static_cast<label>(groups.size()) - 1);
        corrections_.push_back(skew.of(flat.correction.data));
    }
}

} // namespace vofcheck
