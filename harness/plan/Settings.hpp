// Gives a job the keys of its matrix entry that are no members of RunSpec.
#pragma once

#include "plan/Job.hpp"

#include <set>

namespace vofcheck {

/// Where a key applies, in words.
std::string scopeOf(const KeyRow& key);

/// What a job's settings depend on, beside its case, mesh, advection and solver.
struct SettingSources {
    const Json& point;      ///< Of the matrix.
    const Json& ownPhysics; ///< The solver's values for keys that neither that nor the case gives.
    const Words& curvatureModels;
    bool hasOwnScheme = false; ///< The solver has a loop of its own for the run's scheme.
};

/// Checks every setting, and gives the job those that apply to it. Adds their names to `applied`.
void chooseSettings(Job& job, const SettingSources& sources, std::set<std::string>& applied, const std::string& where);

} // namespace vofcheck
