#pragma once

#include "core/support/Json.hpp"
#include "core/support/Process.hpp"

namespace vofcheck {

/// Where vofcheck's parts are, and the OpenFOAM that its solver was built against.
class Installation {
public:
    static const Installation& get();

    /// A file or folder of the shipped cases and reference data.
    static fs::path data(const fs::path& relative) { return installationPrefix() / "share/vofcheck" / relative; }

    /// One of our programs that link OpenFOAM.
    static fs::path helper(const std::string& name) { return installationPrefix() / "lib/vofcheck" / name; }

    /// The library that unmodified solvers load.
    static fs::path library() { return installationPrefix() / "lib/libvofcheck.so"; }

    /// What that library loads, once it has seen that the solver has our version of OpenFOAM.
    static fs::path plugin() { return helper("libvofcheckPlugin.so"); }

    /// How a case names it under `libs`: by its path, unless the system finds it.
    static std::string libraryEntry();

    std::string version() const { return build_.at("version"); }
    std::string openfoamVersion() const { return build_.at("openfoam"); }
    fs::path openfoamFolder() const { return build_.at("project_dir").get<std::string>(); }
    std::string line() const { return build_.at("line"); }
    bool isFoundation() const { return line() == "foundation"; }
    static inline const Words testedVersions{"v1912", "v2412", "11"};
    bool isTested() const { return isOneOf(openfoamVersion(), testedVersions); }
    bool isPackaged() const { return openfoamFolder() == "/usr/share/openfoam"; }
    std::string geometricAdvection() const { return isFoundation() ? "PLIC" : "isoAdvector"; }

    /// All that its own solvers have: the default first, and MULES last.
    Words advections() const;

    /// The same for our solver, which has isoAdvector and plicRDF on any OpenFOAM.
    Words builtinAdvections() const;

    /// The shipped "schemes", or the models of "curvature" or "gravity". Each is named after its source file.
    Words namesOf(const char* kind) const { return split(build_.at(kind).get<std::string>(), " "); }

    /// The "shapes" or "flows" that a case may name, each with the kinds of its keys, as its source file gives them.
    const Json& typesOf(const char* family) const { return build_.at(family); }

    /// Refuses if our solver or its OpenFOAM is gone, or if another OpenFOAM is active.
    void requireUsable(const std::string& program = "vofcheckFoam") const;

    /// One of OpenFOAM's own utilities, whatever else is on the PATH.
    std::optional<fs::path> findUtility(const std::string& name) const;
    fs::path utility(const std::string& name) const;

    /// The user's PATH, then OpenFOAM's folders.
    std::string programPath() const;

    /// The folder of libOpenFOAM.so.
    fs::path libraryFolder() const { return build_.at("lib_dir").get<std::string>(); }

    /// All of its library folders. That of the Pstream with MPI is first.
    Words libraryFolders() const { return split(build_.at("lib_dirs").get<std::string>(), ":"); }

    /// Whether a library lies in one of OpenFOAM's own folders.
    bool owns(const fs::path& library) const;

    /// Whether its programs find their libraries by an RPATH, which the system prefers to LD_LIBRARY_PATH.
    bool isPinned() const { return build_.at("pinned"); }

    /// OpenFOAM's library folders, then the user's.
    std::string libraryPath() const;

    /// The environment of the programs that make meshes and measure runs. These use OpenFOAM's own libraries, so that
    /// a user's copy cannot bend its own measurement. The folders of `libraries` are searched first.
    Variables variables(const Words& libraries = {}) const;

    /// The `environment` of a results file.
    Json describe() const;

private:
    Installation();

    Json build_;
};

std::string processorName();

/// The memory that new processes can take, within the limit of our control group.
double availableMemory();

/// The cores that this process may use.
int availableCores();

} // namespace vofcheck
