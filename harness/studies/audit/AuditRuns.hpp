#pragma once

#include "cases/CaseSettings.hpp"
#include "studies/Matrix.hpp"
#include "studies/audit/Audit.hpp"

namespace vofcheck {

/// The runs of one audit, on the user's mesh. Each is done when it is first asked for.
class AuditRuns {
public:
    AuditRuns(const AuditRequest& asked, const CampaignOptions& campaignOptions);

    /// A run with the case's own loops, numerics and direction of gravity.
    RunKeys entry(const std::string& caseName, const std::string& scheme) const;

    /// The plan of these entries, as a survey.
    Plan planOf(const std::vector<RunKeys>& entries) const;

    /// Opens the output folder and makes the mesh. A mesh that cannot be used is the user's input, not a failed run.
    void open();

    /// Does those of the entries that are new, side by side.
    void perform(const std::vector<RunKeys>& entries);

    /// The run of an entry, which is done first if need be.
    Run runOf(const RunKeys& entry);

    fs::path folder() const { return options.out; }
    Deadline deadline() const { return options.timeout > 0 ? Deadline(options.timeout) : Deadline(); }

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
    std::vector<RunKeys> matrix_;
};

/// As a suite gives it; null for no point.
inline Json siteAt(const Series& point) {
    return point.empty() ? Json() : Json{{"x", point.at(0)}, {"y", point.at(1)}, {"z", point.at(2)}};
}

inline std::string fixedScheme(int solves) {
    return "fixed:" + std::to_string(solves);
}

} // namespace vofcheck
