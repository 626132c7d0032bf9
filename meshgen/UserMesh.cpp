#include "meshgen/UserMesh.hpp"

#include "core/support/Errors.hpp"
#include "core/support/Text.hpp"

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

bool holdsMesh(const fs::path& folder) {
    return fs::exists(folder / "faces") || fs::exists(folder / "faces.gz");
}

/// snappyHexMesh and its like leave their result in a time folder.
fs::path latestMeshIn(const fs::path& folder) {
    fs::path latest = folder / "constant/polyMesh";
    double time = -HUGE_VAL;
    for (const fs::path& entry : entriesOf(folder)) {
        if (const std::optional<double> own = parseNumber(entry.filename().string());
            own && *own > time && holdsMesh(entry / "polyMesh")) {
            latest = entry / "polyMesh";
            time = *own;
        }
    }
    return latest;
}

} // namespace

fs::path caseOfMesh(const fs::path& polyMesh) {
    const fs::path above = polyMesh.parent_path().parent_path();
    // A region's mesh lies one folder deeper.
    return above.filename() == "constant" ? above.parent_path() : above;
}

fs::path locateMesh(const fs::path& named) {
    const fs::path folder = fs::is_regular_file(named) &&
                                    isOneOf(lowerCase(named.extension().string()), {".foam", ".openfoam", ".blockmesh"})
                                ? fs::absolute(named).parent_path()
                                : named;
    if (!fs::is_directory(folder)) {
        refuse("{} is not a folder. Name an OpenFOAM case: the folder that holds constant/polyMesh", folder.string());
    }
    for (const fs::path& candidate : {latestMeshIn(folder), folder / "polyMesh", folder}) {
        if (holdsMesh(candidate)) {
            meshFiles(candidate);
            return fs::canonical(candidate);
        }
    }
    Words regions;
    for (const fs::path& entry : entriesOf(folder / "constant")) {
        if (holdsMesh(entry / "polyMesh")) {
            regions.push_back(entry.filename());
        }
    }
    if (!regions.empty()) {
        refuse("{} has several regions ({}), which is not supported. Name the fluid's mesh alone: {}", folder.string(),
               joined(regions), (folder / "constant" / regions[0] / "polyMesh").string());
    }
    const std::vector<fs::path> entries = entriesOf(folder);
    if (std::any_of(entries.begin(), entries.end(),
                    [](const fs::path& entry) { return entry.filename().string().starts_with("processor"); })) {
        refuse("{} is only there in decomposed form. Put its mesh together first, with reconstructParMesh -constant "
               "(reconstructPar -constant on Foundation 11)",
               folder.string());
    }
    refuse("{} has no mesh: constant/polyMesh/faces is missing. Make the mesh first, for instance with blockMesh",
           folder.string());
}

std::vector<fs::path> meshFiles(const fs::path& polyMesh) {
    std::vector<fs::path> files;
    for (const std::string name : {"points", "faces", "owner", "neighbour", "boundary"}) {
        files.push_back(polyMesh / (fs::exists(polyMesh / name) ? name : name + ".gz"));
        if (!fs::is_regular_file(files.back())) {
            refuse("the mesh in {} is broken: its file \"{}\" is missing. Make the mesh again", polyMesh.string(),
                   name);
        }
    }
    return files;
}

} // namespace vofcheck
