#pragma once

#include "core/install/FoamCase.hpp"
#include "core/support/Errors.hpp"

#include <fstream>

namespace vofcheck {

/// Writes one file of a polyMesh, with line(item) for each item.
template <class Items, class Line>
void writeList(const fs::path& path, const std::string& type, const Items& items, Line line) {
    fs::create_directories(path.parent_path());
    std::ofstream file(path);
    file << foamFile(type, path.filename(), "") << items.size() << "\n(\n";
    for (const auto& item : items) {
        file << line(item) << '\n';
    }
    file << ")\n";
    file.close();
    if (!file) {
        refuse("cannot write {}", path.string());
    }
}

} // namespace vofcheck
