// What can be known of a program without running it.
#pragma once

#include "core/support/Process.hpp"

#include <set>

namespace vofcheck {

/// Adds a program with the libraries that it loads. For a script, adds each program that it seems to name.
void addProgram(const fs::path& file, const Variables& variables, std::set<fs::path>& files);

/// What a solver's files tell of it.
struct Traits {
    /// It is a binary that links OpenFOAM, and so we know all the code that it runs.
    bool isSelfContained = false;

    /// It is an OpenFOAM solver that does not know our contract.
    bool isStock = false;

    /// The one advection that such a solver has; empty if that does not show.
    std::string advection;
};

const Traits& traitsOf(const fs::path& executable);

} // namespace vofcheck
