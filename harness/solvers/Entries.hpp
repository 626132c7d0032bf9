// The dictionary entries that a user's solver needs beyond OpenFOAM's own.
#pragma once

#include "cases/CaseDefinition.hpp"
#include "core/support/Json.hpp"
#include "core/support/Process.hpp"

namespace vofcheck {

/// The "entries" of a solver, with the name of one of its variants in place of {{variant}}.
Json withVariant(Json entries, const std::string& variant);

/// Checks the "entries" of a solver, and returns them as dictionary text by the path of their file.
Variables entriesFrom(const Json& json, const std::string& where);

/// Adds entries to a file of a case, with the case's values filled in. Refuses those that would change what a run is
/// judged on.
void addEntries(FoamDictionary& ours, const std::string& path, const std::string& entries,
                const CaseDefinition& physics);

/// Adds the entries of the case itself, which may change anything.
void addEntriesOfCase(Dictionaries& files, const CaseDefinition& physics);

} // namespace vofcheck
