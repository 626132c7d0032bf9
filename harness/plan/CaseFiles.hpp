#pragma once

#include "plan/Job.hpp"

#include <map>

namespace vofcheck {

/// The text of each file of a case, by its path in the case.
using CaseFiles = std::map<std::string, std::string>;

/// The job's case as it is run: fitted to a user's mesh, with the suite's time step, and with stable walls.
CaseDefinition physicsOf(const Job& job, const Json& survey);

/// The dictionaries and initial fields. Of the survey it needs `patches`. Without its box, ranks get slabs.
CaseFiles renderCase(const Job& job, const CaseDefinition& physics, const Json& survey,
                     const std::string& startTime = "0");

} // namespace vofcheck
