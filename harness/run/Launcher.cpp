#include "run/Launcher.hpp"

#include "core/install/FoamCase.hpp"
#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"
#include "solvers/Environment.hpp"

#include <iostream>

namespace vofcheck {

Words checkedLauncher(Words words, const fs::path& out) {
    if (words.empty() || !findProgram(words[0], Installation::get().programPath())) {
        refuse("the MPI launcher \"{}\" was not found. Install MPI, or name one with --launcher", joined(words, " "));
    }
    // The link through which OpenFOAM is shown such a folder is on this node alone.
    const bool spansNodes =
        parseNumber(environmentVariable("SLURM_JOB_NUM_NODES")).value_or(1) > 1 ||
        std::ranges::any_of(words,
                            [](const std::string& word) {
                                return word.starts_with('-') &&
                                       (contains(word, "host") || contains(word, "machinefile") ||
                                        contains(word, "nodes") || word == "-H" || word.starts_with("-N"));
                            }) ||
        (fs::path(words[0]).filename() == "srun" && environmentVariable("SLURM_JOB_NUM_NODES").empty());
    if (spansNodes && !suitsOpenFoam(out)) {
        refuse("ranks on several nodes cannot work in {}. Choose an --out with only letters, digits and /._+-",
               out.string());
    }
    if (contains(words[0], "/")) {
        words[0] = fs::absolute(words[0]);
    }
    return words;
}

Words forRanks(const Words& launcher, int ranks) {
    Words words;
    for (const std::string& word : launcher) {
        words.push_back(replaced(word, "{ranks}", std::to_string(ranks)));
    }
    return words;
}

Words rankWrapper(const fs::path& costs, Variables variables) {
    for (const char* prefix : {"FOAM_", "WM_", "LD_PRELOAD"}) {
        variables.merge(variablesStartingWith(prefix));
    }
    Words words{Installation::helper("vofcheckGuard"), "--meter", costs};
    for (const auto& [name, value] : variables) {
        words.insert(words.end(), {"--set", fmt::format("{}={}", name, value)});
    }
    return words;
}

Variables launcherVariables(Variables variables) {
    variables.erase("LD_AUDIT");
    // Several launchers at once would otherwise all bind to the first cores. These are Open MPI 4's name and 5's.
    for (const char* name : {"OMPI_MCA_hwloc_base_binding_policy", "PRTE_MCA_hwloc_default_binding_policy"}) {
        if (environmentVariable(name).empty()) {
            variables[name] = "none";
        }
    }
    // srun inherits sbatch's --export, and would start the ranks without the user's variables.
    variables["SLURM_EXPORT_ENV"] = "ALL";
    return variables;
}

void tryLauncher(const Words& launcher, int ranks, const fs::path& out) {
    // In the output folder, which all nodes can reach.
    const TemporaryFolder folder(out);
    fs::create_directory(folder.path() / ".costs");
    const Solver tool{Installation::helper("vofcheckTool"), {}, {}, &builtinDriver()};
    const Variables variables = environmentOf(tool, ranks);
    Words arguments = forRanks(launcher, ranks);
    const std::string asked = joined(arguments, " ");
    std::ranges::copy(rankWrapper(folder.path() / ".costs", variables), std::back_inserter(arguments));
    arguments.insert(arguments.end(), {tool.executable, "ranks"});
    const Exit exit = execute({.arguments = arguments,
                               .folder = folder.path(),
                               .variables = launcherVariables(variables),
                               .deadline = Deadline(60)});
    if (contains(exit.output, fmt::format("answer: {} ranks", ranks))) {
        return;
    }
    if (exit.timedOut && launcher != split(usualLauncher, " ")) {
        std::cerr << fmt::format("warning: a trial of \"{}\" did not end in a minute. It may be waiting in a queue.\n",
                                 asked);
        return;
    }
    // Each process of another MPI's launcher finds itself alone.
    if (contains(exit.output, "run parallel on 1 processor") || contains(exit.output, "answer: ")) {
        const std::optional<fs::path> own = Installation::get().findUtility("mpirun");
        const bool isOther = own && own != findProgram(launcher.at(0), Installation::get().programPath());
        refuse("\"{}\" did not start {} ranks that see each other. It starts another number, or belongs to another MPI "
               "than "
               "OpenFOAM {} was built with. Name that MPI's with --launcher{}",
               asked, ranks, Installation::get().openfoamVersion(),
               isOther ? fmt::format(", as in \"{} -np {{ranks}}\"", own->string()) : "");
    }
    refuse("\"{}\" cannot start {} ranks:\n{}", asked, ranks, exit.output.substr(0, 3000));
}

} // namespace vofcheck
