// The optional keys of a matrix entry, beyond those that every run has.
#pragma once

#include "cases/CaseDefinition.hpp"
#include "meshgen/MeshRecipe.hpp"

namespace vofcheck {

inline constexpr int highestResolution = 256;
inline constexpr int mostSteps = 100000;

/// What decides whether a setting applies to a run.
struct Situation {
    const CaseDefinition& definition;
    const MeshRecipe& recipe;
    std::string advection;
    bool hasFusedOperators = false;
    bool hasOwnScheme = false; ///< The solver has a loop of its own for the run's scheme.
    Json value{};              ///< Of the setting in question.
};

struct Setting {
    std::string key;
    Json fallback; ///< Null if there is none.
    std::function<Json(const std::string& where, const Json& value)> check;
    std::function<bool(const Situation& run)> applies;
    std::string scope;                                      ///< Where it applies, in words.
    std::function<Json(const Situation& run)> fallbackOf{}; ///< In place of `fallback`, where that depends on the run.
};

const std::vector<Setting>& allSettings();

/// The check of the setting `curvature`, where plug-ins may have added to the `models`.
Json checkCurvature(const std::string& where, const Json& value, const Words& models);

/// Checks an object with one value for each of some settings, and brings it to one form.
Json checkedSettings(const std::string& where, const Json& json);

} // namespace vofcheck
