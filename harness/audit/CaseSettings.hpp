#pragma once

#include "core/support/Files.hpp"

#include <optional>

namespace vofcheck {

/// What a user's fvSolution says about its pressure-velocity loops.
struct CaseSettings {
    std::optional<int> nonOrthogonalCorrectors;
    std::optional<int> outerCorrectors;
    std::optional<int> innerCorrectors;
    std::string note; ///< Why the number of non-orthogonal correctors is unknown.
};

/// Reads the PIMPLE, PISO or SIMPLE dictionary, following plain $variables. It executes and includes nothing.
CaseSettings parseCaseSettings(std::string_view fvSolution);
CaseSettings readCaseSettings(const fs::path& caseFolder);

} // namespace vofcheck
