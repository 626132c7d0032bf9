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
    Words command;
};

/// Finds the smallest number of corrections that balances a droplet and a free surface on the user's mesh, and writes
/// advice.json, a suite that shows it. Nothing for a dry run.
std::optional<Results> audit(const AuditRequest& request, const CampaignOptions& options);

/// The smallest count in [1, most] for which `suffices` holds, given that it holds for all larger ones too. The search
/// starts at `guess`. Nothing if even `most` does not suffice.
std::optional<int> smallestSufficient(int guess, int most, const std::function<bool(int)>& suffices);

} // namespace vofcheck
