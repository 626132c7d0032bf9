#include "meshgen/Polyhedra.hpp"

#include "meshgen/ListFile.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <span>

namespace vofcheck {

void Polyhedra::addFace(int cell, const std::vector<int>& corners, Patch patch) {
    std::vector<int> sorted = corners;
    std::ranges::sort(sorted);
    if (const auto [known, isNew] = open_.emplace(sorted, faces_.size()); !isNew) {
        faces_[known->second].patch = Patch::none;
        faces_[known->second].neighbour = cell;
        open_.erase(known);
    } else {
        faces_.push_back({patch, cell, 0, corners});
    }
}

void Polyhedra::write(const fs::path& folder) const {
    std::vector<Face> faces = faces_;
    std::ranges::stable_sort(faces, {},
                             [](const Face& face) { return std::tuple(face.patch, face.owner, face.neighbour); });
    const auto countOf = [&](Patch patch) { return std::ranges::count(faces, patch, &Face::patch); };
    writeList(folder / "faces", "faceList", faces, [](const Face& face) {
        return fmt::format("{}({})", face.corners.size(), fmt::join(face.corners, " "));
    });
    writeList(folder / "owner", "labelList", faces, [](const Face& face) { return face.owner; });
    writeList(folder / "neighbour", "labelList", std::span(faces).first(countOf(Patch::none)),
              [](const Face& face) { return face.neighbour; });
    Words patches;
    auto start = countOf(Patch::none);
    for (const auto& [patch, opening] : {std::pair{Patch::walls, "walls { type wall;"},
                                         {Patch::top, "top { type patch;"},
                                         {Patch::floor, "floor { type wall;"},
                                         {Patch::sides, "sides { type empty;"}}) {
        if (countOf(patch) > 0 || patch != Patch::sides) {
            patches.push_back(fmt::format("{} nFaces {}; startFace {}; }}", opening, countOf(patch), start));
        }
        start += countOf(patch);
    }
    writeList(folder / "boundary", "polyBoundaryMesh", patches, [](const std::string& patch) { return patch; });
}

} // namespace vofcheck
