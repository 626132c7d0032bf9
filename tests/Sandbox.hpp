// The fixture of the system tests: an empty folder in which the real program is run as a user would run it.
#pragma once

#include "core/install/Installation.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Testing.hpp"

#include <sys/types.h>

namespace vofcheck {

class Sandbox : public testing::Test {
protected:
    fs::path at(const fs::path& relative) const { return folder_.path() / relative; }

    /// Runs any program in the folder, expects `status` of it, and returns what it printed.
    std::string call(const Words& arguments, int status = 0) const;

    /// The same for vofcheck. The lines that it broke for their length are joined again.
    std::string command(Words arguments, int status = 0) const;

    /// Writes suite.json. `matrix` may be one entry.
    void writeSuite(const Json& matrix, const Json& solvers = Json::object()) const;

    /// Writes a shipped case with changes, and returns the file's name.
    std::string variant(const std::string& name, const Json& changes) const;

    /// Runs a launching command into the folder "out", and returns its results.
    Results launch(Words arguments, int status = 0) const;
    Results runMatrix(const Json& matrix, int status = 0, Words options = {}) const;

    /// Writes a shell script, in which $solver is our real solver and $stock OpenFOAM's, and returns it as the
    /// "solvers" of a suite.
    Json scriptedSolver(const std::string& name, const std::string& body) const;

    /// Writes a solver with a planted fault: OpenFOAM's own with MULES, run on a private copy of the case that the
    /// shell command `fault` has changed.
    void faultySolver(const std::string& name, const std::string& fault) const;

    /// Starts a program in the folder and returns at once. If it has not been waited for, the test's end ends it.
    pid_t start(Words arguments);
    int waitFor(pid_t child);
    void TearDown() override;

    /// Polls for up to three minutes.
    static bool eventually(const std::function<bool()>& holds);

    /// Whether the file exists and has the text in it.
    bool holds(const fs::path& file, std::string_view text) const;

    /// Whether the process, whose id is in the file, is gone.
    bool hasEnded(const fs::path& idFile) const;

    fs::path program = installationPrefix() / "bin/vofcheck";
    Variables variables;

private:
    TemporaryFolder folder_;
    std::vector<pid_t> children_;
};

/// A column on a small perturbMesh, which takes a fraction of a second, with the given changes.
Json smallColumn(const Json& changes = Json::object());

/// The one run whose label has all of the words.
const Run& runOf(const Results& results, const std::string& words);

/// OpenFOAM's own solver, soundly compiled.
fs::path soundStockSolver(const std::string& advection = "geometric");

/// Lets mpirun start as root, and beside other tests.
Variables mpiVariables();

bool isInstalled(const std::string& program);

} // namespace vofcheck
