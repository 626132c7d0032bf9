#include "meshgen/UserMesh.hpp"

#include "core/support/Errors.hpp"
#include "core/support/FoamTokens.hpp"

#include <algorithm>

namespace vofcheck {

namespace {

bool holdsMesh(const fs::path& folder) {
    return fs::exists(folder / "faces") || fs::exists(folder / "faces.gz");
}

/// Of a list file OpenFOAM interprets only the header; the boundary file is a dictionary throughout.
void refuseDirectives(const fs::path& file, const std::string& text, bool headerOnly) {
    FoamTokens tokens(text);
    int depth = 0;
    while (const std::optional<std::string_view> token = tokens.next()) {
        if (token->starts_with('#') || token->starts_with('$') || (!token->starts_with('"') && contains(*token, "#"))) {
            refuse("{} holds \"{}\", and vofcheck executes nothing from a case. Expand it first, for instance with "
                   "foamFormatConvert",
                   file.string(), excerpt(*token));
        }
        depth += *token == "{" ? 1 : 0;
        if (*token == "}" && --depth == 0 && headerOnly) {
            return;
        }
    }
    if (headerOnly) {
        refuse("{} is broken: it has no FoamFile header. Make the mesh again", file.string());
    }
}

} // namespace

fs::path locateMesh(const fs::path& folder) {
    if (!fs::is_directory(folder)) {
        refuse("{} is not a folder. Name an OpenFOAM case: the folder that holds constant/polyMesh", folder.string());
    }
    for (const fs::path& candidate : {folder / "constant/polyMesh", folder / "polyMesh", folder}) {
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

void copyMesh(const fs::path& polyMesh, const fs::path& target) {
    fs::create_directories(target);
    for (const fs::path& file : meshFiles(polyMesh)) {
        if (file.stem() == "boundary") {
            const std::string text = readFoamText(file);
            refuseDirectives(file, text, false);
            writeFile(target / "boundary", text);
            continue;
        }
        const fs::path copy = target / file.filename();
        fs::copy_file(file, copy);
        std::string start;
        if (!streamFile(copy, [&](std::string_view bytes) { start += start.empty() ? bytes : ""; })) {
            refuse("{} is broken: it cannot be unpacked. Make or copy the mesh again", file.string());
        }
        refuseDirectives(file, start, true);
    }
}

} // namespace vofcheck
