// The commands that read results and logs.
#include "commands/Commands.hpp"

#include "core/install/Installation.hpp"
#include "core/log/Advice.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"
#include "core/support/Wrap.hpp"
#include "judge/Diff.hpp"
#include "reports/Guide.hpp"
#include "reports/Markup.hpp"
#include "reports/Report.hpp"
#include "reports/Sections.hpp"
#include "reports/TableWriters.hpp"
#include "studies/CaseTexts.hpp"

#include <iostream>

namespace vofcheck {

int diffCommand(const fs::path& before, const fs::path& after) {
    const Results earlier = readResults(before);
    Results later = readResults(after);
    const RunsById twins = earlier.byId();
    const std::size_t common = std::ranges::count_if(later.runs, [&](const Run& run) {
        return twinIn(twins, run.spec.id()) != nullptr && (run.isCompleted() || canCompare(twins, run.spec.id()));
    });
    if (common == 0) {
        refuse("{} and {} have no completed run in common, so nothing could be compared", before.string(),
               after.string());
    }
    compareWithBaseline(earlier, later);
    Document document{
        "", fmt::format("{} in {} compared.", counted(later.regressions(), "regression"), counted(common, "run"))};
    document.add(changeSection(before, later));
    std::cout << toText(document);
    return later.regressions() > 0 ? 1 : 0;
}

int reportCommand(const Words& files, const fs::path& out) {
    std::vector<Results> series;
    for (const std::string& file : files) {
        series.push_back(readResults(file));
    }
    const Document document = reportOn(series, shippedCaseTexts());
    const fs::path last = fs::absolute(files.back());
    const fs::path place = !out.empty() ? out : fs::is_directory(last) ? last : last.parent_path();
    if (const fs::path own = place / "results.json";
        fs::exists(own) && fs::exists(place / "runs") && !isWithin(last, place)) {
        refuse("{} holds another campaign, whose report would be replaced. Choose another folder with --out",
               place.string());
    }
    const OutputFolder folder(place);
    writeReport(document, place, {{"junit.xml", toJunit(series.back())}});
    std::cout << toText(document) << "Report: " << (place / "report.html").string() << std::endl;
    return 0;
}

int guideCommand(Words files, const fs::path& out) {
    if (files.empty()) {
        for (const fs::path& file : entriesOf(Installation::data("reference-data/results"))) {
            if (file.extension() == ".json") {
                files.push_back(file);
            }
        }
        files.push_back(Installation::data("reference-data/recorded.json"));
    }
    std::vector<Results> stored;
    for (const std::string& file : files) {
        stored.push_back(readResults(file));
    }
    const fs::path place = out.empty() ? "vofcheck-out/guide" : out;
    if (fs::exists(place / "results.json") || fs::exists(place / "report.html")) {
        refuse("{} holds a report, whose plots would be replaced. Choose another folder with --out", place.string());
    }
    const Pages pages = guideOn(stored, shippedCaseTexts());
    Words names;
    std::ranges::transform(pages, std::back_inserter(names), &Pages::value_type::first);
    const OutputFolder folder(place, names);
    writePages(pages, place);
    std::cout << wrapped(pages.front().second.verdict.text) << "Guide: " << (place / names.front()).string()
              << std::endl;
    return 0;
}

int analyseCommand(const fs::path& log, const LogOptions& options, bool asJson, const fs::path& out) {
    const std::string name = log == "-" ? "standard input" : log.string();
    const fs::path place = out.empty() ? "vofcheck-out/analyse" : out;
    const bool plots = !asJson || !out.empty();
    if (plots && (fs::exists(place / "results.json") || fs::exists(place / "junit.xml"))) {
        refuse("{} holds a campaign, whose report would be replaced. Choose another folder with --out", place.string());
    }
    const LogSummary summary = parseLog(log, options);
    if (!summary.isOpenFoam) {
        refuse("{} is not an OpenFOAM log: it has no banner, no time step and no linear solve{}", name,
               summary.overlongLines > 0
                   ? fmt::format(", and lines over the limit of {} bytes", LineSplitter::longestLine)
                   : "");
    }
    const Analysis analysis = analyse(summary, Installation::libraryEntry());
    const Document document = reportOn(name, summary, analysis);
    std::cout << (asJson ? formatJson(toJson(summary, analysis)) : toText(document)) << std::flush;
    if (plots) {
        const OutputFolder folder(place);
        writeReport(document, place);
        (asJson ? std::cerr : std::cout) << "Plots: " << (place / "report.html").string() << std::endl;
    }
    return 0;
}

} // namespace vofcheck
