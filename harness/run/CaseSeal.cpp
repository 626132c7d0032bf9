#include "run/CaseSeal.hpp"

#include "core/support/Errors.hpp"
#include "core/support/Hash.hpp"

#include <functional>

namespace vofcheck {

namespace {

/// The files of the folders that a solver starts from, and any later mesh, by their paths in the case.
Words inputFiles(const fs::path& folder, bool meshMayChange) {
    Words found;
    const std::function<void(const fs::path&, int)> add = [&](const fs::path& place, int depth) {
        for (const fs::path& entry : entriesOf(place)) {
            if (!fs::is_directory(entry)) {
                found.push_back(entry.lexically_relative(folder));
            } else if (depth > 0) {
                add(entry, depth - 1);
            }
        }
    };
    std::vector<fs::path> cases{folder};
    for (std::size_t i = 0; i < cases.size(); ++i) {
        for (const fs::path& entry : entriesOf(cases[i])) {
            const std::string name = entry.filename();
            if (isOneOf(name, {"system", "constant", "0"})) {
                add(entry, 1);
            } else if (parseNumber(name) && !meshMayChange) {
                add(entry / "polyMesh", 0);
            } else if (i == 0 && name.starts_with("processor")) {
                cases.push_back(entry);
            }
        }
    }
    return found;
}

/// Whether OpenFOAM acts on a new file of this name. Others may be a solver's own dictionaries, or its output.
bool changesThePhysics(const fs::path& file) {
    const std::string name = file.extension() == ".gz" ? file.stem() : file.filename();
    return file.parent_path().filename() == "polyMesh" || file.parent_path().filename() == "uniform" ||
           name.ends_with("_0") || name.starts_with("alphaPhi") ||
           isOneOf(name, {"fvOptions", "fvModels", "fvConstraints", "dynamicMeshDict", "MRFProperties", "hRef", "pRef",
                          "momentumTransport", "fvSchemes", "fvSolution", "functions", "phi", "Uf"});
}

} // namespace

CaseSeal::CaseSeal(fs::path folder, bool meshMayChange) : folder_(std::move(folder)), meshMayChange_(meshMayChange) {
    for (const std::string& file : inputFiles(folder_, meshMayChange_)) {
        files_[file] = {hashOfFile(folder_ / file), stampOf(folder_ / file)};
    }
}

Json CaseSeal::contents() const {
    Json hashes = Json::object();
    for (const auto& [file, state] : files_) {
        hashes[file] = file == "system/controlDict" ? "" : state.hash;
    }
    return hashes;
}

Words CaseSeal::breaches() const {
    Words phrases;
    const auto add = [&](const fs::path& file, const char* what) {
        const fs::path parent = file.parent_path();
        const std::string phrase = parent.filename() == "polyMesh"
                                       ? fmt::format("the mesh changed ({})", parent.string())
                                       : fmt::format("{} {}", file.string(), what);
        if (!isOneOf(phrase, phrases)) {
            phrases.push_back(phrase);
        }
    };
    for (const auto& [file, state] : files_) {
        if (!fs::is_regular_file(folder_ / file)) {
            add(file, "was removed");
        } else if (stampOf(folder_ / file) != state.stamp) {
            add(file, hashOfFile(folder_ / file) == state.hash ? "was rewritten and put back" : "changed");
        }
    }
    for (const std::string& file : inputFiles(folder_, meshMayChange_)) {
        if (!files_.contains(file) && changesThePhysics(file)) {
            add(file, "was added");
        }
    }
    return phrases;
}

} // namespace vofcheck
