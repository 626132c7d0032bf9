#pragma once

#include "plan/Job.hpp"

namespace vofcheck {

/// A hash of the job's spec, mesh, files and arguments.
std::string renderingOf(const Job& job);

/// A hash of all that a job's result depends on: its `rendering`, the OpenFOAM version, and the content of
/// the solver and of every library that it loads. A finished run is reused only under the same key.
std::string keyOf(const Job& job, const Words& launcher);

/// Whether the key is known to cover all that the run depends on. A script can run anything, so behind one it is only
/// if the user has listed the solver's inputs.
bool isReusable(const Job& job, const Words& launcher);

/// A hash of the solver's own files: its program, its libs and its inputs.
std::string fingerprintOf(const Solver& solver);

} // namespace vofcheck
