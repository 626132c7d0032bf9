#pragma once

#include "solvers/Driver.hpp"

namespace vofcheck {

struct Solver {
    fs::path executable;
    Words libraries;
    Words inputs; ///< More files on which its results depend.
    const Driver* driver = nullptr;
    Variables entries{};                   ///< Dictionary text to add to its case, by file.
    std::string advection{};               ///< The one that it has; empty if it has them all.
    bool passesOverUsersLibraries = false; ///< OpenFOAM's own libraries come first for it.
    std::string guess{};                   ///< What was only inferred from its files, in words; empty if nothing was.
    Words arguments{};                     ///< For its program.
    bool hasOwnLoop = false;               ///< The run's scheme is one of its "own_schemes", and not fixed:N.
};

} // namespace vofcheck
