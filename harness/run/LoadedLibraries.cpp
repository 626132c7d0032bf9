#include "run/LoadedLibraries.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Hash.hpp"
#include "solvers/Environment.hpp"

#include <fstream>

namespace vofcheck {

namespace {

/// Empty for a library of the system.
std::string originOf(const fs::path& library) {
    if (library.filename().string().starts_with("libvofcheck") && isWithin(library, installationPrefix())) {
        return "vofcheck";
    }
    // A conda environment keeps the plug-ins of its MPI under OpenFOAM's folder.
    const Installation& installation = Installation::get();
    if (installation.owns(library) || (installation.isPinned() && isWithin(library, installation.libraryFolder()))) {
        return "openfoam";
    }
    const std::string path = library;
    return (path.starts_with("/lib") || path.starts_with("/usr/lib")) && !contains(lowerCase(path), "foam") ? ""
                                                                                                            : "user";
}

} // namespace

Variables LibraryLog::start() const {
    if (!fs::exists(folder_ / "start")) {
        writeFile(folder_ / "start", "");
    }
    return {{"LD_DEBUG", "files"}, {"LD_DEBUG_OUTPUT", folder_ / "process"}};
}

std::vector<LoadedLibrary> LibraryLog::libraries() const {
    constexpr std::string_view mark = "calling init: ";
    std::set<fs::path> paths;
    for (const fs::path& file : entriesOf(folder_)) {
        std::ifstream log(file);
        for (std::string line; std::getline(log, line);) {
            if (const std::size_t at = line.find(mark); at != std::string::npos) {
                // A relative path is the solver's own choice, from the folder that it runs in.
                const fs::path path = folder_.parent_path() / line.substr(at + mark.size());
                paths.insert(fs::weakly_canonical(path.parent_path()) / path.filename());
            }
        }
    }
    std::error_code absent;
    const fs::file_time_type began = fs::last_write_time(folder_ / "start", absent);
    std::vector<LoadedLibrary> loaded;
    for (const fs::path& path : paths) {
        if (const std::string origin = originOf(path); !origin.empty() && !fs::is_directory(path)) {
            // One that was rebuilt during the run is not the one that was loaded.
            const bool isAsLoaded = fs::is_regular_file(path) && fs::last_write_time(path, absent) <= began;
            loaded.push_back({path.filename(), origin, path, isAsLoaded ? hashOfFile(path) : ""});
        }
    }
    return loaded;
}

bool LibraryLog::isOutdated() const {
    return !areCurrent(libraries());
}

bool areCurrent(const std::vector<LoadedLibrary>& libraries) {
    const Words folders = userLibraryFolders();
    return std::ranges::all_of(libraries, [&](const LoadedLibrary& library) {
        const auto copy = std::ranges::find_if(folders, [&](const fs::path& folder) {
            return library.name.ends_with(".so") && fs::exists(folder / library.name);
        });
        const auto isSame = [&](const fs::path& file) {
            return fs::is_regular_file(file) && hashOfFile(file) == library.hash;
        };
        // Ours are part of the run's key, and may have been moved.
        return library.origin == "vofcheck" ||
               (isSame(library.path) && (copy == folders.end() || isSame(fs::path(*copy) / library.name)));
    });
}

} // namespace vofcheck
