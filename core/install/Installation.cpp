#include "core/install/Installation.hpp"

#include "core/install/FoamCase.hpp"
#include "core/support/Errors.hpp"

#include <fmt/chrono.h>
#include <sched.h>
#include <sys/utsname.h>

#include <fstream>

namespace vofcheck {

namespace {

/// The value on the first line of a kernel table that starts with `key`.
std::string kernelValue(const char* path, std::string_view key) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with(key)) {
            return std::string(trimmed(line.substr(line.find(':') + 1)));
        }
    }
    return "";
}

std::string chained(const std::string& first, const std::string& second) {
    return joined(split(first + ":" + second, ":"), ":");
}

/// The path that shows it, if the shell has another OpenFOAM active, or ours with other options.
std::optional<fs::path> otherActiveOpenFoam(const Installation& ours) {
    std::error_code absent;
    const fs::path project = environmentVariable("WM_PROJECT_DIR");
    if (fs::is_directory(project) && !fs::equivalent(project, ours.openfoamFolder(), absent)) {
        return project;
    }
    const fs::path libraries = environmentVariable("FOAM_LIBBIN");
    if (!libraries.empty() && fs::exists(libraries / "libOpenFOAM.so") &&
        !fs::equivalent(libraries, ours.libraryFolder(), absent)) {
        return libraries;
    }
    // EasyBuild's module sets only this.
    const fs::path bashrc = environmentVariable("FOAM_BASH");
    if (project.empty() && fs::exists(bashrc) && !isWithin(bashrc, ours.openfoamFolder())) {
        return bashrc;
    }
    return std::nullopt;
}

} // namespace

std::string Installation::libraryEntry() {
    return installationPrefix() == "/usr" || !suitsOpenFoam(library()) ? library().filename() : library();
}

Installation::Installation() {
    if (!fs::exists(data("build.json"))) {
        refuse("the installation is incomplete: {} is missing. Keep bin/, lib/ and share/ together",
               data("build.json").string());
    }
    build_ = readJson(data("build.json"));
}

const Installation& Installation::get() {
    static const Installation installation;
    return installation;
}

Words Installation::advections() const {
    Words all{geometricAdvection()};
    if (contains(build_.value("advections", ""), "plicRDF")) {
        all.emplace_back("plicRDF");
    }
    all.emplace_back("MULES");
    return all;
}

Words Installation::builtinAdvections() const {
    return isFoundation() ? Words{"isoAdvector", "plicRDF", "PLIC", "MULES"} : Words{"isoAdvector", "plicRDF", "MULES"};
}

void Installation::requireUsable(const std::string& program) const {
    if (openfoamVersion() == "none") {
        refuse("this vofcheck was built without OpenFOAM, so it can only read logs and results. Source OpenFOAM's "
               "etc/bashrc and run ./Allrun");
    }
    for (const fs::path& part : {helper(program), helper("vofcheckTool"), openfoamFolder() / "etc/controlDict"}) {
        if (!fs::exists(part)) {
            refuse("the installation is incomplete: {} is missing. See `vofcheck doctor`", part.string());
        }
    }
    if (const std::optional<fs::path> other = otherActiveOpenFoam(*this)) {
        refuse("this vofcheck was built for OpenFOAM {} in {}, but another is sourced or active: {}. Build it again "
               "with ./Allrun, or use a shell without that one",
               openfoamVersion(), openfoamFolder().string(), other->string());
    }
}

std::optional<fs::path> Installation::findUtility(const std::string& name) const {
    return findProgram(name, build_.at("bin_dirs"));
}

fs::path Installation::utility(const std::string& name) const {
    const std::optional<fs::path> path = findUtility(name);
    if (!path) {
        refuse("OpenFOAM {} has no {} in {}", openfoamVersion(), name, plainText(build_.at("bin_dirs")));
    }
    return *path;
}

std::string Installation::programPath() const {
    return chained(environmentVariable("PATH"), build_.at("bin_dirs"));
}

bool Installation::owns(const fs::path& library) const {
    const fs::path folder = fs::weakly_canonical(library.parent_path());
    const fs::path own = fs::weakly_canonical(libraryFolder());
    // Its libraries that depend on MPI lie in a subfolder for each.
    return folder == own || (folder.parent_path() == own && fs::exists(folder / "libPstream.so"));
}

std::string Installation::libraryPath() const {
    return chained(build_.at("lib_dirs"), environmentVariable("LD_LIBRARY_PATH"));
}

Variables Installation::variables(const Words& libraries) const {
    std::string folders;
    for (const std::string& library : libraries) {
        folders = chained(folders, fs::path(library).parent_path());
    }
    Variables all{{"WM_PROJECT_DIR", openfoamFolder()},
                  {"PATH", programPath()},
                  {"LD_LIBRARY_PATH", chained(folders, libraryPath())}};
    // OpenFOAM looks into the home folder as it starts, and stops if that has a blank or a quote.
    if (environmentVariable("HOME").find_first_of(" \t'\"") != std::string::npos) {
        all["HOME"] = "/";
    }
    return all;
}

Json Installation::describe() const {
    utsname system{};
    uname(&system);

    return {{"vofcheck", version()},
            {"commit", build_.at("commit")},
            {"openfoam", openfoamVersion()},
            {"openfoam_line", build_.at("line")},
            {"compiler", build_.at("compiler")},
            {"build_type", build_.at("build_type")},
            {"processor", processorName()},
            {"cores", availableCores()},
            {"system", fmt::format("{} {}", system.sysname, system.machine)},
            {"date", fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(std::time(nullptr)))}};
}

std::string processorName() {
    utsname system{};
    uname(&system);
    const std::string model = kernelValue("/proc/cpuinfo", "model name");
    return model.empty() ? system.machine : model;
}

double availableMemory() {
    double bytes = 1024 * std::strtod(kernelValue("/proc/meminfo", "MemAvailable").c_str(), nullptr);
    for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
        if (double limit = 0; std::ifstream(path) >> limit) {
            bytes = std::min(bytes, limit);
        }
    }
    return bytes;
}

int availableCores() {
    cpu_set_t cores;
    int count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    if (int quota = 0, period = 0; std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period) {
        count = std::clamp(quota / period, 1, count);
    }
    return count;
}

} // namespace vofcheck
