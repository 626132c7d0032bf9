#include "studies/audit/Audit.hpp"

#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"
#include "studies/audit/Budget.hpp"
#include "studies/audit/Confirmation.hpp"
#include "studies/audit/Correctors.hpp"
#include "studies/audit/Recommendation.hpp"

#include <cmath>
#include <iostream>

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

/// Why the case has no spurious currents to measure; empty if it may have.
std::string reasonForNoBudget(const Experiments& experiments) {
    const CaseSettings& settings = experiments.runs.settings;
    if (settings.isSinglePhase()) {
        return "The case has one phase, so no interface drives spurious currents, and there are no lines for it. The "
               "number "
               "of correctors is for water and air on its mesh; for its own pressure, run `vofcheck analyse` on its "
               "log.";
    }
    if (settings.isFlowFrozen) {
        return "The case has frozenFlow, so it solves for no velocity, and has no spurious currents.";
    }
    return experiments.cases.empty()
               ? "The case has neither buoyancy nor surface tension, so nothing drives spurious currents."
               : "";
}

void examineCurrents(Experiments& experiments) {
    AuditFindings& findings = experiments.findings;
    Words& advice = findings.advice;
    if (const std::string reason = reasonForNoBudget(experiments); !reason.empty()) {
        findings.budget = {0, 0, 0, 0, 0, 0};
        advice.insert(advice.begin(), reason);
        return;
    }
    findings.speedBefore = experiments.findStep();
    if (std::isnan(findings.speedBefore)) {
        findings.failure =
            fmt::format("Even with a time step of {:.3g} s, {} does not get through its steps, so nothing can be "
                        "advised. Run checkMesh, and improve the mesh at the site.",
                        findings.deltaT, experiments.subject());
        return;
    }
    const std::string cause = measureBudget(experiments);
    const std::string help = recommendLines(experiments);
    advice.insert(advice.begin(), cause + " " + help);
    const CaseSettings& settings = experiments.runs.settings;
    if (experiments.runs.request.confirms) {
        confirmLines(experiments);
    } else if (!findings.paste.empty() && ownSolverOf(settings)) {
        advice.push_back(fmt::format("To try the lines in your own {}, on a copy, add --confirm. That runs the case's "
                                     "dictionaries, and any code in them.",
                                     settings.program));
    }
}

} // namespace

std::optional<AuditOutcome> audit(const AuditRequest& request, const CampaignOptions& options) {
    AuditRuns runs(request, options);
    if (request.confirms && !ownSolverOf(runs.settings)) {
        refuse("--confirm needs the application of the case's controlDict on the PATH, and \"{}\" is not there",
               excerpt(runs.settings.program));
    }
    announce(runs.planOf(firstRuns(runs)), options, options.dryRun);
    std::cout << "The audit then chooses up to about 30 more runs, which may take ten times as long." << std::endl;
    if (options.dryRun) {
        return std::nullopt;
    }
    runs.open();
    runs.perform(firstRuns(runs));

    AuditFindings findings = describeAudit(runs);
    if (options.only.empty()) {
        Experiments experiments(runs, findCorrectors(runs, findings) == "krylov", findings);
        examineCurrents(experiments);
    }
    listRuns(runs, findings);
    runs.results.audit = findings;
    writeJson(runs.folder() / "results.json", toJson(runs.results));
    return AuditOutcome{runs.results, runs.folder()};
}

} // namespace vofcheck
