#include "meshgen/UserMesh.hpp"

#include "core/install/FoamCase.hpp"
#include "core/support/Errors.hpp"
#include "core/support/FoamDictionary.hpp"
#include "core/support/FoamTokens.hpp"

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

/// Every patch becomes a wall but those that make the mesh 2-D, axisymmetric or periodic. So no patch type of another
/// version or library is needed, and sliding couples are closed.
std::string closedBoundary(const fs::path& file, const std::string& text) {
    std::string body;
    int depth = 0;
    FoamTokens tokens(text);
    while (const std::optional<std::string_view> token = tokens.next()) {
        if (*token == "(" && depth == 0) {
            body = text.substr(token->data() + 1 - text.data());
            break;
        }
        depth += *token == "{" ? 1 : *token == "}" ? -1 : 0;
    }
    FoamDictionary patches = FoamDictionary::parse(body);
    std::erase_if(patches.entries, [](const FoamDictionary& patch) { return !patch.isDictionary; });
    if (patches.entries.empty()) {
        refuse("{} is broken: it lists no patch. Make the mesh again", file.string());
    }
    for (FoamDictionary& patch : patches.entries) {
        const std::string type = patch["type"].text().value_or("");
        const bool stays =
            type == "empty" || type == "wedge" || (type == "cyclic" && patch.find("neighbourPatch") != nullptr);
        std::erase_if(patch.entries, [&](const FoamDictionary& entry) {
            return !isOneOf(entry.key, {"nFaces", "startFace"}) &&
                   !(stays && isOneOf(entry.key, {"neighbourPatch", "matchTolerance"}));
        });
        patch.merge({.key = "type", .tokens = {stays ? type : "wall"}});
    }
    return foamFile("polyBoundaryMesh", "boundary",
                    fmt::format("{}\n(\n{})\n", patches.entries.size(), patches.format()));
}

/// Of a list file OpenFOAM interprets only the header; the boundary file is a dictionary throughout.
/// Returns where the header closes.
std::size_t refuseDirectives(const fs::path& file, const std::string& text, bool headerOnly) {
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
            return token->data() - text.data();
        }
    }
    if (headerOnly) {
        refuse("{} is broken: it has no FoamFile header. Make the mesh again", file.string());
    }
    return text.size();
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

void copyMesh(const fs::path& polyMesh, const fs::path& target) {
    fs::create_directories(target);
    for (const fs::path& file : meshFiles(polyMesh)) {
        if (file.stem() == "boundary") {
            const std::string text = readFoamText(file);
            refuseDirectives(file, text, false);
            writeFile(target / "boundary", closedBoundary(file, text));
            continue;
        }
        std::string content;
        if (!streamFile(file, [&](std::string_view bytes) { content += bytes; })) {
            refuse("{} is broken: it cannot be unpacked. Make or copy the mesh again", file.string());
        }
        // Foundation 9 and later leave out the version, which older readers need.
        content.insert(refuseDirectives(file, content, true), "version 2.0;\n");
        writeFile(target / file.stem(), content);
    }
}

} // namespace vofcheck
