#include "studies/audit/Audit.hpp"

#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"
#include "studies/audit/Budget.hpp"
#include "studies/audit/Correctors.hpp"

#include <cmath>

namespace vofcheck {

namespace {

AuditFindings describeAudit(const AuditRuns& runs) {
    const Json& survey = runs.survey;
    const CaseSettings& settings = runs.settings;
    AuditFindings findings;
    findings.caseFolder = fs::absolute(runs.request.caseFolder).lexically_normal();
    findings.mesh = runs.mesh.lexically_relative(runs.caseFolder);
    findings.cells = survey["cells"];
    findings.nonorthGlobal = survey["nonorth_global"];
    findings.nonorthMean = survey["nonorth_mean"];
    findings.site = survey["site"]["point"].get<Series>();
    findings.paraView = runs.paraView;
    findings.steps = runs.request.steps;
    findings.outerCorrectors = settings.outerCorrectors;
    findings.innerCorrectors = settings.innerCorrectors;
    findings.caseCorrectors = settings.nonOrthogonalCorrectors;
    findings.caseCorrectorsNote = settings.nonOrthogonalCorrectors ? "" : settings.note;

    Words& assumed = findings.assumed = settings.assumed;
    if (!findings.mesh.starts_with("constant") && parseNumber(findings.mesh.substr(0, findings.mesh.find('/')))) {
        assumed.push_back(fmt::format("the latest mesh is the one in {}", findings.mesh));
    }
    if (!settings.nonOrthogonalCorrectors) {
        assumed.emplace_back("nNonOrthogonalCorrectors could not be read: it is 0 in the budget");
    }
    if (const auto [x, y, z] = settings.gravity.value_or(std::array{0.0, 0.0, 0.0}); std::hypot(x, y, z) > 0) {
        const Series up = survey["level"]["up"];
        if (-(x * up[0] + y * up[1] + z * up[2]) < 0.999 * std::hypot(x, y, z)) {
            assumed.push_back(
                fmt::format("the mesh does not resolve the direction of gravity: up is ({:.3g})", fmt::join(up, " ")));
        }
    }
    if (survey["regions"] > 1) {
        assumed.push_back(fmt::format(
            "the mesh falls into {} parts once its couples are closed: only the one with the site is audited",
            survey["regions"].get<int>()));
    }
    assumed.emplace_back("all patches but empty, wedge and cyclic ones are slip walls");
    return findings;
}

} // namespace

std::optional<AuditOutcome> audit(const AuditRequest& request, const CampaignOptions& options) {
    AuditRuns runs(request, options);
    announce(runs.planOf(firstRuns(runs)), options, options.dryRun);
    if (options.dryRun) {
        return std::nullopt;
    }
    runs.open();
    runs.perform(firstRuns(runs));

    AuditFindings findings = describeAudit(runs);
    if (const std::string converging = options.only.empty() ? findCorrectors(runs, findings) : "";
        !converging.empty()) {
        measureBudget(runs, converging, findings);
    }
    listRuns(runs, findings);
    runs.results.audit = findings;
    writeJson(runs.folder() / "results.json", toJson(runs.results));
    return AuditOutcome{runs.results, runs.folder()};
}

} // namespace vofcheck
