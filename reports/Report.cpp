#include "reports/Report.hpp"

#include "reports/Markup.hpp"
#include "reports/Sections.hpp"
#include "reports/TableWriters.hpp"

#include <fmt/format.h>

#include <iostream>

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

Cell verdictOf(const Results& results) {
    if (!results.hasFailed() && results.audit) {
        return auditVerdict(*results.audit);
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
    if (count(Verdict::unjudged) > 0) {
        parts.push_back(fmt::format("{} {}", count(Verdict::unjudged), byTerm ? "not examined" : "unjudged"));
    }
    if (!results.notRun.empty()) {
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
    text += results.scope().empty() ? "" : " " + results.scope();
    if (results.hasFailed()) {
        return {(results.complete ? "FAIL: " : "INCOMPLETE: ") + text, Verdict::fail};
    }
    if (deviations > 0) {
        return {"NO FAILURE: " + text, Verdict::knownDeviation};
    }
    return passed > 0 ? Cell("PASS: " + text, Verdict::pass) : Cell("UNJUDGED: " + text, Verdict::unjudged);
}

/// The list of what the last report wrote keeps a user's own files in these folders safe.
void removeEarlierFiles(const fs::path& folder, const fs::path& list) {
    for (const fs::path name : fs::exists(list) ? split(readFile(list), "\n") : Words()) {
        if (isOneOf(name.parent_path().string(), {"plots", "tables"})) {
            fs::remove(folder / name);
        }
    }
}

} // namespace

Document reportOn(const std::vector<Results>& series) {
    const Results& results = series.back();
    Document document{"vofcheck: " + results.name, verdictOf(results)};
    document.finding = findingOf(results);
    if (results.audit && !results.audit->advice.empty() && !results.hasFailed()) {
        // The cause matters more than the number of correctors.
        std::swap(document.finding, document.verdict.text);
    }
    Section moreFailures{"More failures", {}, true, true};
    Section failures = failureSection(results, moreFailures);
    if (!results.terms.empty()) {
        // The terms say what the failed runs mean.
        failures.title = "Failed runs";
        failures.isFolded = true;
        failures.onTerminal = moreFailures.onTerminal = false;
    }
    document.add(termSection(results));
    document.add(termNotes(results));
    document.add(failures);
    document.add(moreFailures);
    document.add(changeSection(results.baseline, results.changes));
    for (const auto section : {librarySection, budgetSection, auditSection, rankSection, studySection, findingSection,
                               comparisonSection, solverSection, paperSection, claimSection, runSection}) {
        document.add(section(results));
    }
    document.add(trendSection(series));
    for (const auto section : {termDetails, studyDetails, angleSection, historySection, costSection, sliceSection,
                               checkSection, environmentSection}) {
        Section details = section(results);
        details.isFolded = true;
        document.add(std::move(details));
    }
    return document;
}

void writeReport(const Document& document, const fs::path& folder) {
    const fs::path list = folder / ".report-files";
    removeEarlierFiles(folder, list);
    std::map<std::string, std::string> tables;
    Words files;
    std::size_t plots = 0;
    for (const Section& section : document.sections) {
        for (const auto& block : section.blocks) {
            if (const auto* table = std::get_if<Table>(&block)) {
                const std::string stem = "tables/" + table->name;
                tables.insert({{stem + ".md", toMarkdown(*table)},
                               {stem + ".tex", toLatex(*table)},
                               {stem + ".csv", toCsv(*table)}});
            } else if (const auto* plot = std::get_if<Plot>(&block)) {
                ++plots;
                for (const char* extension : {".gp", ".dat", ".svg"}) {
                    files.push_back("plots/" + plot->name + extension);
                }
            }
        }
    }
    for (const auto& [name, text] : tables) {
        files.push_back(name);
    }
    writeFile(list, joined(files, "\n"));
    for (const auto& [name, text] : tables) {
        writeFile(folder / name, text);
    }
    const Pictures pictures = drawPlots(document, folder / "plots");
    if (pictures.size() < plots) {
        std::cerr << fmt::format("warning: {} of {} plots were not drawn. Is gnuplot installed?\n",
                                 plots - pictures.size(), plots);
    }
    writeFile(folder / "report.html", toHtml(document, pictures));
}

} // namespace vofcheck
