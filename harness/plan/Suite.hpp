#pragma once

#include "plan/Job.hpp"

namespace vofcheck {

inline constexpr std::size_t mostRuns = 5000;

struct Suite {
    std::string name;
    std::string description;
    std::vector<Job> jobs;
    double timeout = 0; ///< In seconds for each run; 0 if the suite sets none.
};

/// Checks a suite and expands its matrix. Paths in it are relative to `base`; `where` names it in messages.
Suite expandSuite(const Json& json, const fs::path& base, const std::string& where);

/// From a file, or by the name of a shipped suite. `libraries` are added to its "libs".
Suite loadSuite(const std::string& nameOrPath, const Words& libraries = {});

Words shippedSuites();

/// Whether each job matches any of the filters; all do if there is none. A filter is terms separated by commas, all of
/// which must hold: `key=value`, a value of any key, or a part of the run's id.
std::vector<bool> selectJobs(const std::vector<Job>& jobs, const Words& filters);

} // namespace vofcheck
