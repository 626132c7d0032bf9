#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

/// Fills the `changes` of `after`: what got better or worse since `before`. Errors under a ceiling are noise and are
/// not compared. CPU time only warns, and only on the same processor. Under `strict`, a run that the baseline has not
/// completed is a regression.
///
/// A run that has not changed keeps its baseline's anchor, and is compared with that too. So steps that are each too
/// small to count still add up to a regression, where every night's results become the next night's baseline.
void compareWithBaseline(const Results& before, Results& after);

/// The baseline's run to compare the run `id` with; null if it has none.
const Run* twinIn(const RunsById& baseline, const std::string& id);

/// Whether the baseline has completed the run, and so something to compare it with.
bool canCompare(const RunsById& baseline, const std::string& id);

} // namespace vofcheck
