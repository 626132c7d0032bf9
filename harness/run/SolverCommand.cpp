#include "run/SolverCommand.hpp"

#include "core/support/Errors.hpp"
#include "run/Launcher.hpp"
#include "run/LoadedLibraries.hpp"
#include "solvers/Environment.hpp"

namespace vofcheck {

Words SolverCommand::arguments(const Words& wrapper) const {
    Words words;
    if (job_.ranks > 1) {
        words = forRanks(launch_.launcher, job_.ranks);
        words.insert(words.end(), wrapper.begin(), wrapper.end());
    }
    words.push_back(job_.solver.executable);
    words.insert(words.end(), job_.solver.arguments.begin(), job_.solver.arguments.end());
    if (job_.ranks > 1) {
        words.emplace_back("-parallel");
    }
    return words;
}

Command SolverCommand::prepare(const FoamCase& foamCase, const std::string& logName) const {
    const Variables variables = environmentOf(job_.solver, job_.ranks);
    Variables watched = LibraryLog(folder_).start();
    watched.insert(variables.begin(), variables.end());
    Command command = foamCase.command(arguments(rankWrapper(folder_ / ".costs", watched)), logName);
    if (job_.ranks > 1) {
        fs::remove_all(folder_ / ".costs");
        fs::create_directories(folder_ / ".costs");
    }
    for (const auto& [name, value] : job_.ranks > 1 ? launcherVariables(variables) : watched) {
        command.variables[name] = value;
    }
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
    for (const auto& [name, value] : environmentOf(job_.solver, job_.ranks)) {
        script += fmt::format("export {}={}\n", name, shellCommand({value}));
    }
    script += R"sh(cd "$(dirname "$0")" || exit
# OpenFOAM cannot work under a path with blanks and the like, so it is shown such a folder through a link.
case $(pwd -P) in *[!A-Za-z0-9/._+-]*)
    links=$(mktemp -d) && trap 'rm -r "$links"' EXIT && ln -s "$(pwd -P)" "$links/case" && cd "$links" || exit
    set -- -case "$links/case"
esac
)sh";
    writeFile(folder_ / "Allrun", script + shellCommand(arguments({})) + " \"$@\"\n");
    fs::permissions(folder_ / "Allrun", fs::perms::owner_exec | fs::perms::group_exec, fs::perm_options::add);
}

} // namespace vofcheck
