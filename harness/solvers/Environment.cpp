#include "solvers/Environment.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"
#include "solvers/Programs.hpp"

#include <mutex>

namespace vofcheck {

namespace {

/// Debian's OpenFOAM lies in one of these, and must not come before the one that we were built for.
bool isSystemFolder(const fs::path& folder) {
    const Words roots{"/lib", "/lib64", "/usr/lib", "/usr/lib64"};
    const fs::path real = fs::weakly_canonical(folder);
    return isOneOf(real.string(), roots) ||
           (isOneOf(real.parent_path().string(), roots) && contains(real.filename().string(), "-linux-"));
}

/// Absolute, because the solver starts in another folder.
Words libraryPathOfUser() {
    Words folders;
    for (const std::string& folder : split(environmentVariable("LD_LIBRARY_PATH"), ":;")) {
        if (!isSystemFolder(folder)) {
            folders.push_back(fs::absolute(folder));
        }
    }
    return folders;
}

std::optional<fs::path> libraryNamed(const std::string& name, const std::set<fs::path>& files) {
    const auto found = std::ranges::find_if(files, [&](const fs::path& file) { return file.filename() == name; });
    return found == files.end() ? std::nullopt : std::optional(*found);
}

std::optional<fs::path> libraryLinked(const fs::path& program, const std::string& name, const Variables& variables) {
    std::set<fs::path> files;
    addProgram(program, variables, files);
    return libraryNamed(name, files);
}

/// The libOpenFOAM.so that the program finds in the user's environment, without our help.
std::optional<fs::path> ownCoreOf(const fs::path& program) {
    static std::mutex mutex;
    static std::map<fs::path, std::optional<fs::path>> known;
    const std::scoped_lock lock(mutex);
    if (!known.contains(program)) {
        known[program] = libraryLinked(program, "libOpenFOAM.so", {{"PATH", Installation::get().programPath()}});
    }
    return known[program];
}

Variables searchPathsOf(const Solver& solver) {
    const Installation& installation = Installation::get();
    if (solver.passesOverUsersLibraries) {
        return installation.variables(solver.libraries);
    }
    Words folders;
    for (const fs::path library : solver.libraries) {
        folders.push_back(library.parent_path());
    }
    std::ranges::copy(libraryPathOfUser(), std::back_inserter(folders));
    // A pinned installation's folder may hold libraries that would replace the system's, so it is added only at need.
    if (!installation.isPinned() || !installation.owns(ownCoreOf(solver.executable).value_or("/none"))) {
        // A system folder is searched anyway, and here it would come before the solver's own RUNPATH.
        std::ranges::remove_copy_if(installation.libraryFolders(), std::back_inserter(folders), isSystemFolder);
    }
    Variables variables = installation.variables();
    variables["LD_LIBRARY_PATH"] = joined(folders, ":");
    return variables;
}

/// What the RPATH of a pinned installation would pass over: the user's copies of its libraries, and its own Pstream.
Words passedOverBy(const Solver& solver, int ranks) {
    const Installation& installation = Installation::get();
    if (!installation.isPinned()) {
        return {};
    }
    Variables wanted;
    for (const std::string& folder : solver.passesOverUsersLibraries ? Words() : userLibraryFolders()) {
        for (const fs::path& file : entriesOf(folder)) {
            const std::string name = file.filename();
            if (file.extension() == ".so" &&
                (name == "libPstream.so" || fs::exists(installation.libraryFolder() / name))) {
                wanted.emplace(name, file);
            }
        }
    }
    if (ranks > 1) {
        wanted.emplace("libPstream.so", fs::path(installation.libraryFolders().at(0)) / "libPstream.so");
    }
    std::set<fs::path> linked;
    if (!wanted.empty()) {
        addProgram(solver.executable, searchPathsOf(solver), linked);
    }
    Words paths;
    for (const auto& [name, path] : wanted) {
        // A solver that brings its own copy keeps it.
        if (const std::optional<fs::path> found = libraryNamed(name, linked);
            !found || (installation.owns(*found) && *found != path)) {
            paths.push_back(path);
        }
    }
    return paths;
}

} // namespace

Words userLibraryFolders() {
    Words folders = libraryPathOfUser();
    folders.erase(
        std::ranges::find_if(folders, [](const fs::path& folder) { return Installation::get().owns(folder / "any"); }),
        folders.end());
    return folders;
}

Variables environmentOf(const Solver& solver, int ranks) {
    Variables variables = searchPathsOf(solver);
    if (ranks > 1 && Installation::get().isFoundation()) {
        // Its Pstream does not start without this. The default is that of its bashrc.
        const std::string bytes = environmentVariable("MPI_BUFFER_SIZE");
        variables["MPI_BUFFER_SIZE"] = bytes.empty() ? "20000000" : bytes;
    }
    if (ranks == 1 && environmentVariable("UCX_MEM_EVENTS").empty()) {
        // An MPI that is built on UCX spins for some 30 ms as it is loaded, to hook calls that only its messages need.
        variables["UCX_MEM_EVENTS"] = "no";
    }
    if (const Words paths = passedOverBy(solver, ranks); !paths.empty()) {
        variables["VOFCHECK_LIBRARIES"] = joined(paths, ":");
        variables["LD_AUDIT"] = joined(
            split(Installation::helper("libvofcheckRedirect.so").string() + ":" + environmentVariable("LD_AUDIT"), ":"),
            ":");
    }
    return variables;
}

std::set<fs::path> filesOf(const Solver& solver, int ranks) {
    const Variables variables = searchPathsOf(solver);
    Words programs = passedOverBy(solver, ranks);
    programs.push_back(solver.executable);
    std::ranges::copy(solver.libraries, std::back_inserter(programs));
    std::ranges::copy_if(solver.inputs, std::back_inserter(programs),
                         [](const std::string& input) { return findProgram(input, "").has_value(); });
    if (isOneOf(Installation::library().string(), solver.libraries)) {
        programs.push_back(Installation::plugin());
    }
    for (const fs::path folder :
         split(variables.at("LD_LIBRARY_PATH") + ":" + Installation::get().libraryFolder().string(), ":")) {
        for (const std::string& module : solver.driver->modules) {
            if (fs::exists(folder / module)) {
                programs.push_back(folder / module);
            }
        }
    }
    std::set<fs::path> files;
    for (const std::string& program : programs) {
        addProgram(program, variables, files);
    }
    return files;
}

void requireSameOpenFoam(const Solver& solver, const std::string& where) {
    const Installation& installation = Installation::get();
    // Behind a script the program is only guessed at. There libvofcheck.so checks the version when it is loaded.
    if (solver.driver == &builtinDriver() || !traitsOf(solver.executable).isSelfContained) {
        return;
    }
    const std::optional<fs::path> own = ownCoreOf(solver.executable);
    if (!own || installation.owns(*own) ||
        std::ranges::any_of(userLibraryFolders(), [&](const fs::path& folder) { return isWithin(*own, folder); })) {
        return;
    }
    const Variables variables = searchPathsOf(solver);
    const bool getsOurs = libraryLinked(solver.executable, "libOpenFOAM.so", variables) != own;
    // A program without a search path finds the system's OpenFOAM by chance. Its symbols tell whether it is ours.
    const bool fitsOurs =
        getsOurs && isSystemFolder(own->parent_path()) &&
        !contains(execute({.arguments = {"ldd", "-r", solver.executable}, .variables = variables}).output,
                  "undefined symbol");
    if (getsOurs ? !fitsOurs : !solver.libraries.empty()) {
        refuse("{}: {} belongs to the OpenFOAM in {}, but this vofcheck and its library were built for {} in {}. "
               "Activate the "
               "solver's OpenFOAM and run ./Allrun again, or name a solver of this one",
               where, solver.executable.string(), own->lexically_normal().parent_path().string(),
               installation.openfoamVersion(), installation.libraryFolder().string());
    }
}

void requireRealPstream(const Solver& solver, int ranks) {
    const std::string name = "libPstream.so";
    const Words redirected = passedOverBy(solver, ranks);
    std::optional<fs::path> pstream = libraryNamed(name, {redirected.begin(), redirected.end()});
    if (!pstream && traitsOf(solver.executable).isSelfContained) {
        pstream = libraryLinked(solver.executable, name, searchPathsOf(solver));
    }
    if (pstream && !contains(readFile(*pstream), "MPI_Init")) {
        refuse(
            "{} would load {}, which is OpenFOAM's dummy and has no MPI. Put the folder of the real one before it on "
            "LD_LIBRARY_PATH, compile OpenFOAM with MPI, or leave out --ranks",
            solver.executable.string(), pstream->lexically_normal().string());
    }
}

} // namespace vofcheck
