// The commands that launch runs.
#include "commands/Commands.hpp"

#include "core/install/Installation.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"
#include "plan/Suite.hpp"
#include "reports/Markup.hpp"
#include "reports/Report.hpp"
#include "reports/TableWriters.hpp"
#include "studies/CaseTexts.hpp"
#include "studies/Reproduce.hpp"
#include "studies/Speed.hpp"

#include <iostream>

namespace vofcheck {

namespace {

void checkInstallation() {
    const Installation& installation = Installation::get();
    installation.requireUsable();
    if (!installation.isTested()) {
        std::cerr << fmt::format("warning: vofcheck is not tested with OpenFOAM {}, only with {}.\n",
                                 installation.openfoamVersion(), joined(Installation::testedVersions));
    }
}

int conclude(const Results& results, const fs::path& folder) {
    const Document document = reportOn({results}, shippedCaseTexts());
    writeReport(document, folder, {{"junit.xml", toJunit(results)}});
    std::cout << toText(document) << "Report: " << (folder / "report.html").string() << std::endl;
    return results.hasFailed() ? 1 : 0;
}

int launch(const Plan& plan, const CampaignOptions& options) {
    checkInstallation();
    announce(plan, options, options.dryRun);
    if (options.dryRun && options.executor == "local") {
        return 0;
    }
    const fs::path out = options.folderFor(plan.name);
    Campaign campaign(out, options);
    const std::optional<Results> results = campaign.conduct(plan);
    if (campaign.resultsFile().filename() != "results.json") {
        std::cout << fmt::format("The baseline is kept, and these results are in {}.\n",
                                 campaign.resultsFile().string());
    }
    return results ? conclude(*results, out) : 0;
}

Overrides overridesOf(const Invocation& invocation) {
    Overrides overrides = invocation.overrides;
    overrides.values = valuesOf(invocation.settings);
    if (!invocation.linearSolver.empty()) {
        overrides.values["linear_solver"] = invocation.linearSolver;
    }
    return overrides;
}

StudyContext contextOf(const Invocation& invocation) {
    return {overridesOf(invocation), invocation.command};
}

} // namespace

int runCommand(const std::string& suite, const Invocation& invocation) {
    const Suite loaded = loadSuite(suite, overridesOf(invocation));
    CampaignOptions options = invocation.options;
    options.timeout = options.timeout > 0 ? options.timeout : loaded.timeout;
    return launch({loaded.name, loaded.jobs, invocation.command}, options);
}

int benchmarkCommand(const BenchmarkRequest& request, const Invocation& invocation) {
    return launch(benchmarkPlan(request, contextOf(invocation)), invocation.options);
}

int verifyCommand(const VerifyRequest& request, const Invocation& invocation) {
    // A wrong solver may never end, and each of these runs takes seconds.
    constexpr double usualTimeout = 300;
    Installation::get().requireUsable();
    CampaignOptions options = invocation.options;
    options.timeout = options.timeout > 0 ? options.timeout : usualTimeout;
    const Plan plan = verifyPlan(request, contextOf(invocation), options);
    return launch(plan, options);
}

int speedCommand(int resolution, int steps, const Invocation& invocation) {
    const std::string linearSolver = invocation.linearSolver.empty() ? "GAMG" : invocation.linearSolver;
    return launch(speedPlan(resolution, steps, linearSolver, contextOf(invocation)), invocation.options);
}

int reproduceCommand(const Words& tables, const Words& resolutions, const Invocation& invocation) {
    return launch(reproducePlan(tables, resolutions, contextOf(invocation)), invocation.options);
}

int compareCommand(const CompareRequest& request, const Invocation& invocation) {
    return launch(comparePlan(request, contextOf(invocation)), invocation.options);
}

int auditCommand(AuditRequest request, bool asJson, const Invocation& invocation) {
    checkInstallation();
    if (invocation.options.detach) {
        refuse("an audit chooses its runs as it goes, so it cannot be detached");
    }
    request.command = invocation.command;
    // With --json, standard output holds the JSON alone.
    std::ostream output(std::cout.rdbuf(asJson ? std::cerr.rdbuf() : std::cout.rdbuf()));
    const std::optional<AuditOutcome> outcome = audit(request, invocation.options);
    const int status = outcome ? conclude(outcome->results, outcome->folder) : 0;
    output << (outcome && asJson ? formatJson(toJson(outcome->results.audit.value())) : "") << std::flush;
    return status;
}

int collectCommand(const fs::path& out) {
    if (!fs::exists(out / "slurm/plan.json")) {
        refuse("{} holds no Slurm campaign. Give the --out folder of a command with --executor slurm", out.string());
    }
    Campaign campaign(out, {});
    return conclude(campaign.collect(), out);
}

} // namespace vofcheck
