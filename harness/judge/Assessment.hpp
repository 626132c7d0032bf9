#pragma once

#include "judge/References.hpp"
#include "plan/Job.hpp"

namespace vofcheck {

/// A completed run as it is judged: what a benchmark needs to add its checks. Write each so that NaN fails it.
class Assessment {
public:
    /// Adds a check, unless the run has it already, and returns it.
    Check& add(const std::string& name, double measured, const std::string& criterion, bool holds);
    Check& addAtMost(const std::string& name, double measured, double limit);

    /// Says in a few words what is asked of the run, for its row in the report.
    void expect(const std::string& words);

    double tolerance(const char* key) const { return references.tolerances.at(key); }

    /// Whether it completed, stagnated or diverged, rather than crashed or was stopped.
    bool endedByItsNumerics() const {
        return run.isCompleted() || run.status == Status::stagnated || run.status == Status::diverged;
    }

    Run& run;
    const Job& job;
    const References& references;
};

} // namespace vofcheck
