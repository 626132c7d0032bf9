#include "reports/Report.hpp"

#include "reports/Sections.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {

Cell auditVerdict(const AuditFindings& audit) {
    const std::optional<int>& advised = audit.recommendedCorrectors;
    const std::optional<int>& own = audit.caseCorrectors;
    if (!advised) {
        return {audit.advice.empty() ? "No advice: only some of the audit's runs were selected."
                                     : "No number of correctors balances this mesh.",
                Verdict::unjudged};
    }
    const std::string remark = !own ? ""
                                    : fmt::format(" The case has {}, which is {}.", *own,
                                                  own < advised    ? "too few"
                                                  : own == advised ? "right"
                                                                   : "more than it needs");
    return {
        fmt::format("The smallest setting that converges the correction is nNonOrthogonalCorrectors {}.{}{}", *advised,
                    remark,
                    audit.speedWithCorrectors > 0.5 * audit.speedBefore ? " That setting alone does not help." : ""),
        own && own < advised ? Verdict::knownDeviation : Verdict::pass};
}

} // namespace

Cell verdictOf(const Results& results) {
    if (!results.hasFailed() && results.audit) {
        return auditVerdict(*results.audit);
    }
    // An audit's runs are measurements, so their verdicts tell nothing.
    if (results.audit && !results.audit->failure.empty() && results.count(Verdict::fail) == 0) {
        return {"FAIL: " + results.audit->failure, Verdict::fail};
    }
    // `verify` counts its terms, and not the runs behind them.
    const bool byTerm = !results.terms.empty();
    const auto count = [&](Verdict verdict) -> std::size_t {
        return byTerm ? std::ranges::count(results.terms, verdict, &TermResult::verdict) : results.count(verdict);
    };
    const std::size_t passed = count(Verdict::pass);
    const std::size_t deviations = count(Verdict::knownDeviation);
    Words parts{(byTerm ? counted(passed, "term") : std::to_string(passed)) + " passed",
                fmt::format("{} failed", count(Verdict::fail))};
    if (deviations > 0) {
        parts.push_back(counted(deviations, "known deviation"));
    }
    const std::size_t skipped = std::ranges::count(results.terms, true, &TermResult::isSkipped);
    if (count(Verdict::unjudged) > skipped) {
        parts.push_back(fmt::format("{} {}", count(Verdict::unjudged) - skipped, byTerm ? "not examined" : "unjudged"));
    }
    if (skipped > 0) {
        parts.push_back(fmt::format("{} left out", skipped));
    }
    if (!results.notRun.empty() && !byTerm) {
        parts.push_back(fmt::format("{} not run", results.notRun.size()));
    }
    if (results.regressions() > 0) {
        parts.push_back(counted(results.regressions(), "regression"));
    }
    std::string text = joined(parts) + ".";
    for (const auto& [name, cause] : results.otherFailures()) {
        text += " " + cause;
    }
    if (byTerm && count(Verdict::fail) == 0 && results.count(Verdict::fail) > 0) {
        text += fmt::format(" {} failed.", counted(results.count(Verdict::fail), "run"));
    }
    for (const std::string& remark : {results.authorship(), results.scope()}) {
        text += remark.empty() ? "" : " " + remark;
    }
    if (results.hasFailed()) {
        return {(results.complete ? "FAIL: " : "INCOMPLETE: ") + text, Verdict::fail};
    }
    if (deviations > 0) {
        return {"NO FAILURE: " + text, Verdict::knownDeviation};
    }
    return passed > 0 ? Cell("PASS: " + text, Verdict::pass) : Cell("UNJUDGED: " + text, Verdict::unjudged);
}

Document reportOn(const std::vector<Results>& series, const CaseTexts& texts) {
    const Results& results = series.back();
    Document document{"vofcheck: " + results.name, verdictOf(results)};
    document.finding = findingOf(results);
    if (results.audit && !results.audit->advice.empty() && !results.hasFailed()) {
        // The cause matters more than the number of correctors.
        std::swap(document.finding, document.verdict.text);
    }
    Section moreFailures{"More failures and deviations", {}, true, true};
    Section failures = failureSection(results, moreFailures);
    if (!results.terms.empty()) {
        // The terms say what the failed runs mean.
        failures.title = "Failed runs";
        failures.isFolded = true;
        failures.onTerminal = moreFailures.onTerminal = false;
    }
    Section morePictures{"The other benchmarks at a glance", {}, false};
    document.add(studyPictures(results, texts, morePictures));
    for (const auto section : {paperOverview, termNotes, termPicture, termSection}) {
        document.add(section(results));
    }
    document.add(failures);
    document.add(moreFailures);
    document.add(changeSection(results.baseline, results));
    for (const auto section : {librarySection, remedySection, budgetSection, auditSection}) {
        document.add(section(results));
    }
    document.add(morePictures);
    for (const auto section : {rankSection, studySection, findingSection, comparisonSection, solverSection,
                               paperSection, claimSection, paperFigures, runSection}) {
        document.add(section(results));
    }
    document.add(trendSection(series));
    const auto addFolded = [&](Section details) {
        details.isFolded = true;
        document.add(std::move(details));
    };
    addFolded(caseSection(results, texts));
    // The paper's figures stand in for these.
    for (const auto section :
         {termDetails, budgetDetails, studyDetails, angleSection, historySection, costSection, sliceSection}) {
        addFolded(results.paper ? Section() : section(results));
    }
    addFolded(checkSection(results));
    addFolded(environmentSection(results));
    return document;
}

} // namespace vofcheck
