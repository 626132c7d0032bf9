#pragma once

#include "plan/Job.hpp"

namespace vofcheck {

/// A hash of all that a job's result depends on: its case files, its mesh, the OpenFOAM version, and the content of
/// the solver and of every library that it loads. A finished run is reused only under the same key.
std::string keyOf(const Job& job);

} // namespace vofcheck
