// What only OpenFOAM can tell. vofcheckTool asks it.
#pragma once

#include "core/support/FoamDictionary.hpp"

namespace vofcheck {

/// The names of every "scheme" and "curvature model" once the libraries are loaded. Refuses, as a mistake at `where`, a
/// name that is taken twice in any letter case, and a `scheme` dictionary from which no scheme can be made.
const Json& namesWith(const Words& libraries, const std::string& where, const FoamDictionary& scheme = {});

/// Those of a case's files that exist, compressed or not, as OpenFOAM reads them. No code in them runs. Refuses one
/// that it cannot read, with its message.
Dictionaries readDictionaries(const fs::path& caseFolder, const Words& paths);

/// The same for the text of one dictionary.
const FoamDictionary& parseDictionary(const std::string& text, const std::string& where);

} // namespace vofcheck
