#pragma once

#include "plan/Job.hpp"

namespace vofcheck {

inline constexpr std::size_t mostRuns = 5000;

struct Suite {
    std::string name;
    std::string description;
    std::vector<Job> jobs;
    double timeout = 0;               ///< In seconds for each run; 0 if the suite sets none.
    std::vector<std::size_t> asked{}; ///< The job of each point of the matrix, in their order.
};

/// What a command line changes in a suite.
struct Overrides {
    Words libraries{}; ///< Added to its "libs".

    /// Takes the place of our solver, and is asked for the forces that ours has by default.
    std::string solver{};

    /// Matrix keys, for the entries that do not have them.
    Json values = Json::object();
};

/// The matrix keys of the options --set key=value,value.
Json valuesOf(const Words& settings);

/// Checks a suite and expands its matrix. Paths in it are relative to `base`; `where` names it in messages.
Suite expandSuite(const Json& json, const fs::path& base, const std::string& where, const Overrides& overrides = {});

/// From a file, or by the name of a shipped suite.
Suite loadSuite(const std::string& nameOrPath, const Overrides& overrides = {});

Words shippedSuites();

/// Whether each job matches any of the filters; all do if there is none. A filter is terms separated by commas, all of
/// which must hold: `key=value`, a value of any key, or a part of the run's id. `key=default` holds if a setting is
/// left alone.
std::vector<bool> selectJobs(const std::vector<Job>& jobs, const Words& filters);

/// For each job, a filter that selects it alone: its id, or the keys that tell it apart if they are shorter.
Words filtersOf(const std::vector<Job>& jobs);

} // namespace vofcheck
