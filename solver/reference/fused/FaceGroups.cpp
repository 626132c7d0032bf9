#include "reference/fused/FaceGroups.hpp"

#include <map>
#include <utility>

namespace vofcheck {

using namespace Foam;

namespace {

/// What a pass read this many cells ago is still in the processor's fastest cache.
constexpr label cachedCells = 256;

std::uint32_t axisOf(const FaceShape& shape) {
    const Quad zero{};
    const Quad& size = shape.size;
    const std::array<Triple, 3> aligned{{{size, zero, zero}, {zero, size, zero}, {zero, zero, size}}};
    std::uint32_t axis = 0;
    while (axis < FaceGroup::oblique && !isAlike(shape.area, aligned[axis], size)) {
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
    groups_.shrink_to_fit();
    geometry_.shapes.shrink();
    geometry_.corrections.shrink_to_fit();
    geometry_.weights = Quads(skewCount());
    for (const FaceGroup& group : groups_) {
        if (group.isSkew()) {
            geometry_.weights[group.skew] = geometry_.shapes[group.shape].weight;
        }
    }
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

    std::array<label, blockCells / lanes> farthest{}; // Of the rows with each near side.
    std::array<std::vector<FaceGroup>, 2> byLead;
    for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
        const auto [distance, near] = row->first;
        const Picked& faces = row->second;
        const bool liesInArrays = near + lanes <= nCells_ && near + distance + lanes <= nSlots_;
        if (liesInArrays && sumOfLanes(faces.present()) > 1) {
            const label next = std::exchange(farthest[(near - firstCell) / lanes], distance);
            const bool leads = next == 0 || next > distance + cachedCells;
            byLead[leads ? 1 : 0].push_back({faces, near, near + distance, 0, 0, 0, 0});
        } else {
            std::copy_if(faces.at.begin(), faces.at.end(), std::back_inserter(others),
                         [](label face) { return face != Picked::none; });
        }
    }

    Block block{firstCell, count(), 0, 0, 0, skewCount(), 0, endOfFaces - count() * lanes};
    for (const std::vector<FaceGroup>& some : byLead) {
        block.firstLeading = count();
        for (auto group = some.rbegin(); group != some.rend(); ++group) {
            addGroup(flat, group->faces, group->near, group->far);
        }
        findPairs(block.firstLeading);
    }
    block.endOfRows = count();
    std::sort(others.begin(), others.end());
    addOthers(flat, others);
    block.end = count();
    block.endOfSkew = skewCount();
    blocks_.push_back(block);
}

void FaceGroups::findPairs(label firstGroup) {
    const auto isPlain = [](const FaceGroup& group) { return group.faces.isFull() && !group.isSkew(); };
    for (label index = firstGroup; index + 1 < count(); ++index) {
        FaceGroup& group = groups_[index];
        const FaceGroup& next = groups_[index + 1];
        if (next.near == group.near + lanes && next.far == group.far + lanes && next.shape == group.shape &&
            next.axis == group.axis && isPlain(group) && isPlain(next)) {
            group.opensPair = 1;
            ++index;
        }
    }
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
    const FaceShape shape{faces.of(flat.weight.data), faces.of(flat.coefficient.data), faces.of(flat.size.data),
                          faces.of(flat.area.data)};
    groups_.push_back({faces, near, far, static_cast<std::uint32_t>(geometry_.shapes.add(shape)), 0, axisOf(shape),
                       isSkew ? skewCount() : Picked::none});
    if (isSkew) {
        skewIndices_.push_back(count() - 1);
        geometry_.corrections.push_back(skew.of(flat.correction.data));
    }
}

} // namespace vofcheck
