#pragma once

#include "run/Campaign.hpp"

namespace vofcheck {

struct AuditRequest {
    fs::path caseFolder;
    std::vector<double> site; ///< Empty for the worst face.
    double radius = 0;        ///< 0 for about three cells.
    int steps = 5;
    std::optional<int> correctors; ///< Stands in for the case's own setting.
    std::optional<int> outerCorrectors;
    std::optional<int> innerCorrectors;
    bool confirms = false; ///< In the case's own solver.
    Words command;
};

struct AuditOutcome {
    Results results;
    fs::path folder;
};

/// Finds what causes spurious currents on the user's mesh, and what removes them. Nothing for a dry run.
std::optional<AuditOutcome> audit(const AuditRequest& request, const CampaignOptions& options);

} // namespace vofcheck
