// The numerics of a user's case, for `verify --like`.
#pragma once

#include "core/support/FoamDictionary.hpp"

namespace vofcheck {

struct CaseNumerics {
    Dictionaries entries; ///< Its schemes, its controls of alpha and its relaxation, for the end of our dictionaries.
    Json settings;        ///< Its loops, as keys of a suite.
    std::string advection;
};

/// Refuses a case that is not one of two phases, or whose numerics are computed by code.
const CaseNumerics& numericsOfCase(const fs::path& folder);

} // namespace vofcheck
