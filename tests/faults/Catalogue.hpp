// The planted faults of catalogue.json.
#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

struct Fault {
    std::string name;
    Words terms{}; ///< Those that it is in. None if it belongs to no term.
    std::string mistake{};
    std::string input{}; ///< A shell command that changes the case. Empty for an edit of the solver's source.
    std::string program = "plantedFoam";
    Words others{}; ///< More edits of that program that are switched on with it.

    /// Edits need Debian's OpenFOAM, which alone comes with the source of its solvers.
    bool isAvailable() const;

    /// Writes a solver with the fault into `folder`, and returns the path of its solver file.
    fs::path writeSolver(const fs::path& folder) const;
};

std::vector<Fault> faultCatalogue();

/// 130 of the mutants that the target mutatedFoam holds, drawn with a fixed seed. In place of a term, each has the runs
/// that are likely to show it, as --only takes them.
std::vector<Fault> sampleOfMutants();

/// The terms that `verify` failed.
Words wrongTermsOf(const Results& results);

} // namespace vofcheck
