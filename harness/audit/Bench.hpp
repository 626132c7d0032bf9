#pragma once

#include "audit/Audit.hpp"
#include "plan/CaseSettings.hpp"

namespace vofcheck {

/// The runs of one audit, on the user's mesh. Each is done when it is first asked for.
class Bench {
public:
    Bench(const AuditRequest& asked, const CampaignOptions& campaignOptions);

    /// A matrix entry with the case's own loops, numerics and direction of gravity.
    Json entry(const std::string& caseName, const std::string& scheme) const;

    /// The plan of these entries, as a survey.
    Plan planOf(const Json& entries) const;

    /// Opens the output folder and makes the mesh. A mesh that cannot be used is the user's input, not a failed run.
    void open();

    /// Does those of the entries that are new, side by side.
    void perform(const std::vector<Json>& entries);

    /// The run of an entry, which is done first if need be.
    Run runOf(const Json& entry);

    fs::path folder() const { return options.out; }

    const AuditRequest& request;
    fs::path mesh;
    fs::path caseFolder;
    CaseSettings settings;
    CampaignOptions options;
    Json survey;
    fs::path paraView;
    Results results;

private:
    std::optional<Campaign> campaign_;
    Json matrix_ = Json::array();
};

inline std::string fixedScheme(int solves) {
    return "fixed:" + std::to_string(solves);
}

} // namespace vofcheck
