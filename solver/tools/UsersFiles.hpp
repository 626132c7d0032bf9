// A user's files, as OpenFOAM's own parser reads them. No code in them runs.
#pragma once

#include "compat/Compat.hpp"

#include <nlohmann/json.hpp>

namespace vofcheck {

/// From now on, #calc and #codeStream give the word `notComputed` in place of their result.
void forbidCode();

/// The entries of a dictionary file, with its macros and directives expanded. Each has a `key`, and either `entries`
/// or `tokens`. Where it has units in brackets, `unit` is their size in SI units, or null if they are not known.
nlohmann::json entriesOfFile(const Foam::fileName& path);

/// Copies a mesh with its directives expanded, and its patches closed.
void importMesh(const Foam::fileName& from, const Foam::fileName& to);

} // namespace vofcheck
