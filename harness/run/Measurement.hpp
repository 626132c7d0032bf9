// From logs to the numbers of a run.
#pragma once

#include "core/results/Results.hpp"
#include "core/support/Process.hpp"
#include "plan/Job.hpp"

namespace vofcheck {

/// Takes the counts and the history from the solver's log.
void recordLog(Run& run, const Job& job, const LogSummary& log);

/// Throws RunFailure unless the solver did every step that was asked of it, in the way that was asked.
void requireWholeRun(const Job& job, const LogSummary& log, const Exit& exit, const Deadline& deadline, double deltaT);

/// Takes the errors from `fields`: the log of vofcheckTool measuring the written fields. Throws RunFailure if the last
/// step was not written, or if the solver's own figures differ.
void recordFields(Run& run, const Job& job, const LogSummary& log, const LogSummary& fields, double initialVolume);

} // namespace vofcheck
