#include "Sandbox.hpp"

#include "core/support/Interrupt.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

namespace vofcheck {

std::string Sandbox::call(const Words& arguments, int status) const {
    const Exit exit =
        execute({.arguments = arguments, .folder = at("."), .variables = variables, .deadline = Deadline(850)});
    EXPECT_EQ(exit.status, status) << shellCommand(arguments) << '\n' << exit.output;
    return exit.output;
}

std::string Sandbox::command(Words arguments, int status) const {
    arguments.insert(arguments.begin(), program);
    const std::string output = call(arguments, status);
    std::string whole;
    for (std::size_t start = 0; start < output.size();) {
        const std::size_t end = std::min(output.find('\n', start), output.size() - 1);
        const std::string line = output.substr(start, end + 1 - start);
        const std::size_t indent = line.find_first_not_of(' ');
        if ((indent == 2 || indent == 6) && whole.ends_with('\n') && arguments.back() != "--help") {
            whole.back() = ' ';
            whole += line.substr(indent);
        } else {
            whole += line;
        }
        start = end + 1;
    }
    return whole;
}

void Sandbox::writeSuite(const Json& matrix, const Json& solvers) const {
    writeJson(at("suite.json"), {{"solvers", solvers}, {"matrix", asList(matrix)}});
}

Results Sandbox::launch(Words arguments, int status) const {
    arguments.insert(arguments.end(), {"--out", "out"});
    command(arguments, status);
    return readResults(at("out"));
}

Results Sandbox::runMatrix(const Json& matrix, int status, Words options) const {
    writeSuite(matrix);
    options.insert(options.begin(), {"run", "suite.json"});
    return launch(options, status);
}

Json Sandbox::scriptedSolver(const std::string& name, const std::string& body) const {
    writeFile(at(name), fmt::format("#!/bin/sh\nsolver={}\nstock={}\nsandbox={}\n{}\n",
                                    shellCommand({Installation::helper("vofcheckFoam")}),
                                    shellCommand({soundStockSolver()}), shellCommand({at(".")}), body));
    fs::permissions(at(name), fs::perms::owner_all);
    return {{name, {{"executable", "./" + name}}}};
}

void Sandbox::faultySolver(const std::string& name, const std::string& fault) const {
    scriptedSolver(name,
                   fmt::format(R"sh(case=$PWD; copy=$(mktemp -d "$sandbox/copy.XXXXXX"); cp -r 0 constant system "$copy"
cd "$copy" && {} && {} && cp -r 0.* "$case")sh",
                               fault, shellCommand({soundStockSolver("MULES")})));
}

pid_t Sandbox::start(Words arguments) {
    for (const auto& [name, value] : variables) {
        arguments.insert(arguments.begin(), fmt::format("{}={}", name, value));
    }
    arguments.insert(arguments.begin(), {"env", "--chdir", at(".")});
    std::vector<char*> pointers(arguments.size() + 1, nullptr);
    std::ranges::transform(arguments, pointers.begin(), [](std::string& word) { return word.data(); });
    const pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        execvp(pointers[0], pointers.data());
        _exit(127);
    }
    if (child < 0) {
        throw std::runtime_error("cannot fork");
    }
    return children_.emplace_back(child);
}

int Sandbox::waitFor(pid_t child) {
    int status = 0;
    waitpid(child, &status, 0);
    std::erase(children_, child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void Sandbox::TearDown() {
    while (!children_.empty()) {
        kill(children_.back(), SIGTERM);
        waitFor(children_.back());
    }
}

bool Sandbox::eventually(const std::function<bool()>& holds) {
    for (const Deadline deadline(180); !deadline.hasPassed(); pauseFor(0.1)) {
        if (holds()) {
            return true;
        }
    }
    return false;
}

std::string Sandbox::variant(const std::string& name, const Json& changes) const {
    Json definition = readJson(Installation::data("cases") / (name + ".json"));
    definition.merge_patch(changes);
    writeJson(at("mine.json"), definition);
    return "mine.json";
}

bool Sandbox::holds(const fs::path& file, std::string_view text) const {
    return fs::exists(at(file)) && contains(readFile(at(file)), text);
}

bool Sandbox::hasEnded(const fs::path& idFile) const {
    return kill(std::stoi(readFile(at(idFile))), 0) != 0;
}

Json smallColumn(const Json& changes) {
    Json entry{{"case", "column"}, {"mesh", "perturbMesh"}, {"resolution", 10}, {"scheme", "residual"}, {"steps", 3}};
    entry.update(changes);
    return entry;
}

const Run& runOf(const Results& results, const std::string& words) {
    const auto matches = [&](const Run& run) {
        const Words label = split(run.spec.label(), " ");
        return std::ranges::all_of(split(words, " "), [&](const std::string& word) { return isOneOf(word, label); });
    };
    if (std::ranges::count_if(results.runs, matches) != 1) {
        throw std::runtime_error("not exactly one run is " + words);
    }
    return *std::ranges::find_if(results.runs, matches);
}

fs::path soundStockSolver(const std::string& advection) {
    const Installation& installation = Installation::get();
    return installation.isFoundation()
               ? installation.utility("foamRun")
               : Installation::helper(advection == "MULES" ? "rebuilt/interFoam" : "rebuilt/interIsoFoam");
}

Variables mpiVariables() {
    return {{"OMPI_ALLOW_RUN_AS_ROOT", "1"},
            {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"},
            {"OMPI_MCA_rmaps_base_oversubscribe", "1"},
            {"OMPI_MCA_mpi_yield_when_idle", "1"}};
}

bool isInstalled(const std::string& program) {
    return findProgram(program, Installation::get().programPath()).has_value();
}

} // namespace vofcheck
