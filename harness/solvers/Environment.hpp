// A solver runs as it would for its user: their libraries come before OpenFOAM's own.
#pragma once

#include "solvers/Solver.hpp"

#include <set>

namespace vofcheck {

/// The folders of the user's LD_LIBRARY_PATH that come before OpenFOAM's own, without the system's.
Words userLibraryFolders();

/// What is set for the solver, on top of our own environment.
Variables environmentOf(const Solver& solver, int ranks = 1);

/// The solver's program, and all the libraries that it is known beforehand to load.
std::set<fs::path> filesOf(const Solver& solver, int ranks);

/// Refuses a solver of another OpenFOAM if it would get our libraries, or our OpenFOAM's.
void requireSameOpenFoam(const Solver& solver, const std::string& where);

/// Refuses a solver whose ranks could not talk to each other.
void requireRealPstream(const Solver& solver, int ranks);

} // namespace vofcheck
