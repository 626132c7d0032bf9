#include "run/SolverCommand.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"

namespace vofcheck {

Words SolverCommand::arguments(bool metered) const {
    if (job_.ranks == 1) {
        return {job_.solver.executable};
    }
    Words words;
    for (const std::string& word : launch_.launcher) {
        words.push_back(replaced(word, "{ranks}", std::to_string(job_.ranks)));
    }
    if (metered) {
        words.insert(words.end(), {Installation::helper("vofcheckGuard"), "--meter", folder_ / ".costs"});
    }
    words.insert(words.end(), {job_.solver.executable, "-parallel"});
    return words;
}

Command SolverCommand::prepare(const FoamCase& foamCase, const std::string& logName) const {
    Command command = foamCase.command(arguments(true), logName);
    // Only the environment can ask glibc's allocator for huge pages. A user's solver runs as its user runs it.
    if (job_.solver.driver == &builtinDriver() && environmentVariable("GLIBC_TUNABLES").empty()) {
        command.variables["GLIBC_TUNABLES"] = "glibc.malloc.hugetlb=1";
    }
    if (job_.ranks == 1) {
        return command;
    }
    fs::remove_all(folder_ / ".costs");
    fs::create_directories(folder_ / ".costs");
    // Several launchers at once would otherwise all bind to the first cores. These are Open MPI 4's name and 5's.
    const Words binding{"OMPI_MCA_hwloc_base_binding_policy", "PRTE_MCA_hwloc_default_binding_policy"};
    for (const std::string& name : binding) {
        if (environmentVariable(name.c_str()).empty()) {
            command.variables[name] = "none";
        }
    }
    // srun inherits sbatch's --export, and would start the ranks without OpenFOAM's variables.
    command.variables["SLURM_EXPORT_ENV"] = "ALL";
    return command;
}

std::pair<double, double> SolverCommand::costOf(const Exit& exit) const {
    if (job_.ranks == 1) {
        return {exit.cpuSeconds, exit.peakBytes};
    }
    std::pair<double, double> cost{0, 0};
    int measured = 0;
    for (const fs::path& file : entriesOf(folder_ / ".costs")) {
        if (const Words words = split(readFile(file), " \n"); words.size() == 2) {
            cost = {cost.first + parseNumber(words[0]).value_or(missing),
                    std::max(cost.second, 1024 * parseNumber(words[1]).value_or(0))};
            ++measured;
        }
    }
    return measured == job_.ranks ? cost : std::pair(missing, missing);
}

void SolverCommand::writeScript() const {
    std::string script = "#!/bin/sh\n# Runs this case again by hand.\n";
    for (const auto& [name, value] : Installation::get().variables(job_.solver.libraries)) {
        script += fmt::format("export {}={}\n", name, shellCommand({value}));
    }
    script += R"sh(cd "$(dirname "$0")" || exit
# OpenFOAM cannot work under a path with blanks and the like, so it is shown such a folder through a link.
case $(pwd -P) in *[!A-Za-z0-9/._+-]*)
    links=$(mktemp -d) && trap 'rm -r "$links"' EXIT && ln -s "$(pwd -P)" "$links/case" && cd "$links" || exit
    set -- -case "$links/case"
esac
)sh";
    writeFile(folder_ / "Allrun", script + shellCommand(arguments(false)) + " \"$@\"\n");
    fs::permissions(folder_ / "Allrun", fs::perms::owner_exec | fs::perms::group_exec, fs::perm_options::add);
}

} // namespace vofcheck
