#include "plan/RunKey.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Hash.hpp"
#include "plan/CaseFiles.hpp"
#include "solvers/Environment.hpp"
#include "solvers/Programs.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {

/// Raise it when the harness comes to measure a finished run differently.
constexpr int measurementVersion = 6;

std::string identityOf(const Solver& solver, int ranks) {
    std::set<fs::path> files = filesOf(solver, ranks);
    files.insert(Installation::get().openfoamFolder() / "etc/controlDict");
    files.insert(solver.inputs.begin(), solver.inputs.end());
    for (const std::string& library : split(environmentVariable("LD_PRELOAD"), ": ")) {
        if (fs::is_regular_file(library)) {
            files.insert(library);
        }
    }
    addProgram(Installation::helper("vofcheckTool"), Installation::get().variables(solver.libraries), files);
    // By content alone, so that an installation can be moved.
    std::set<std::string> hashes;
    for (const fs::path& file : files) {
        hashes.insert(hashOfFile(file));
    }
    return hashOfFile(solver.executable) + joined({hashes.begin(), hashes.end()});
}

/// A user's code may have a switch in any variable. Left out are those that differ between two logins or two CI jobs,
/// and the search paths, which count by the files that are found on them.
std::string switchesInEnvironment() {
    const Words names{"_",      "PWD",  "OLDPWD",    "SHLVL",     "PATH", "LD_LIBRARY_PATH", "HOSTNAME",   "COLUMNS",
                      "LINES",  "TERM", "COLORTERM", "LS_COLORS", "PS1",  "DISPLAY",         "XAUTHORITY", "WINDOWID",
                      "WINDOW", "STY",  "TMUX"};
    const Words families{"SSH_",    "XDG_",     "DBUS_",  "TERM_",   "TMUX_",   "GNOME_",   "KONSOLE_",
                         "VSCODE_", "WAYLAND_", "SLURM_", "GITHUB_", "RUNNER_", "ACTIONS_", "CI_"};
    std::string text;
    for (const auto& [name, value] : variablesStartingWith("")) {
        const auto isOfFamily = [&variable = name](const std::string& family) { return variable.starts_with(family); };
        if (!isOneOf(name, names) && std::ranges::none_of(families, isOfFamily)) {
            text.append(name).append("=").append(value).push_back('\0');
        }
    }
    return text;
}

} // namespace

std::string fingerprintOf(const Solver& solver) {
    Words files = solver.inputs;
    files.insert(files.end(), solver.libraries.begin(), solver.libraries.end());
    files.push_back(solver.executable);
    std::string hashes;
    for (const std::string& file : files) {
        hashes += fs::is_regular_file(file) ? hashOfFile(file) : "gone";
    }
    return hashOf(hashes);
}

bool isReusable(const Job& job, const Words& launcher) {
    const bool isLauncherKnown = job.ranks == 1 || launcher.empty() ||
                                 isOneOf(fs::path(launcher[0]).filename().string(), {"mpirun", "mpiexec", "srun"});
    return !job.solver.inputs.empty() || (isLauncherKnown && traitsOf(job.solver.executable).isSelfContained);
}

std::string renderingOf(const Job& job) {
    std::string text = fmt::format("{} {} {} {} {}", job.mesh().name(),
                                   job.spec.values().dump(-1, ' ', true, Json::error_handler_t::replace), job.ranks,
                                   shellCommand(job.solver.arguments), job.solver.hasOwnLoop);
    for (const auto& [path, content] : renderCase(job, job.definition, {{"patches", Json::array()}})) {
        text.append(path).append(content);
    }
    return hashOf(text);
}

std::string keyOf(const Job& job, const Words& launcher) {
    static std::map<Words, std::string> identities;
    std::string& identity = identities[{job.solver.executable, joined(job.solver.libraries), joined(job.solver.inputs),
                                        std::to_string(job.ranks), job.spec.textOf(keys::libraries)}];
    if (identity.empty()) {
        identity = identityOf(job.solver, job.ranks);
    }

    std::string inputs = fmt::format("{} {} {}", measurementVersion, identity, job.rendering);
    inputs += job.ranks > 1 ? joined(launcher) : "";
    for (const char* name :
         {"FOAM_CONTROLDICT", "FOAM_SETNAN", "FOAM_SIGFPE", "FOAM_FILEHANDLER", "VOFCHECK_INSTRUCTIONS"}) {
        inputs += environmentVariable(name) + ";";
    }
    if (job.solver.driver != &builtinDriver() || !job.solver.libraries.empty()) {
        static const std::string switches = hashOf(switchesInEnvironment());
        inputs += switches;
    }
    return hashOf(inputs);
}

} // namespace vofcheck
