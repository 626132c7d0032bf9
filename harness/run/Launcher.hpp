// Starting the ranks of a parallel run.
#pragma once

#include "core/support/Process.hpp"

namespace vofcheck {

inline const std::string usualLauncher = "mpirun -np {ranks}";

/// Refuses a launcher that is not there, or whose nodes could not work in `out`. Its path becomes absolute.
Words checkedLauncher(Words words, const fs::path& out);

/// With the number in place of "{ranks}".
Words forRanks(const Words& launcher, int ranks);

/// What the launcher is to start on each rank, before the program's own words. It gives the rank `variables` and
/// OpenFOAM's own, whatever the launcher forwards, and leaves the rank's cost in the folder `costs`.
Words rankWrapper(const fs::path& costs, Variables variables);

/// What is set for the launcher itself, given a solver's variables.
Variables launcherVariables(Variables variables);

/// Starts ranks that do nothing but count each other through OpenFOAM's Pstream, and refuses if they cannot.
void tryLauncher(const Words& launcher, int ranks, const fs::path& out);

} // namespace vofcheck
