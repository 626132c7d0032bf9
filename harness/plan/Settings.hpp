// The optional keys of a matrix entry, beyond those that every run has.
#pragma once

#include "plan/Job.hpp"

namespace vofcheck {

inline constexpr int highestResolution = 256;
inline constexpr int mostSteps = 100000;

struct Setting {
    std::string key;
    Json fallback; ///< Null if there is none.
    std::function<Json(const std::string& where, const Json& value)> check;
    std::function<bool(const Job& job)> applies;
    std::string scope;                                ///< Where it applies, in words.
    std::function<Json(const Job& job)> fallbackOf{}; ///< In place of `fallback`, where that depends on the run.
};

const std::vector<Setting>& allSettings();

/// Checks an object with one value for each of some settings, and brings it to one form.
Json checkedSettings(const std::string& where, const Json& json);

} // namespace vofcheck
