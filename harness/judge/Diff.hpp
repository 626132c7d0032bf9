#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

/// What got better or worse from `before` to `after`. Errors under a ceiling are noise and are not compared. CPU time
/// only warns, and only on the same processor.
std::vector<Change> changesBetween(const Results& before, const Results& after);

/// How many runs the two have in common.
std::size_t commonRuns(const Results& before, const Results& after);

} // namespace vofcheck
