#include "reports/Guide.hpp"

#include "reports/Gnuplot.hpp"
#include "reports/Plots.hpp"
#include "reports/Report.hpp"
#include "reports/Sections.hpp"

#include <fmt/format.h>

#include <cmath>

#include <set>

namespace vofcheck {

namespace {

/// All that the stored results have of one case.
struct CaseRecord {
    Results results;
    Words sources; ///< Where each file's runs were made.
};

std::string sourceOf(const Results& results) {
    const auto fact = [&](const char* key) { return plainText(results.environment.value(key, Json("unknown"))); };
    return fmt::format("From the campaign \"{}\", run by vofcheck {} with OpenFOAM {} on {}.", results.name,
                       fact("commit"), fact("openfoam"), fact("date").substr(0, 10));
}

/// Our lines come first, and each published one stands once.
void mergeStudy(Results& all, const Study& study) {
    if (all.benchmarks.empty()) {
        all.benchmarks.push_back(study);
        return;
    }
    std::vector<StudyLine>& lines = all.benchmarks.front().lines;
    for (const StudyLine& line : study.lines) {
        std::erase_if(lines, [&](const StudyLine& known) { return known.label == line.label; });
        lines.push_back(line);
    }
    std::ranges::stable_sort(lines, {}, &StudyLine::isPublished);
}

void mergePaper(Results& all, Paper paper, const std::string& caseName) {
    std::erase_if(paper.runs, [&](const PublishedRun& row) { return row.caseName != caseName; });
    std::erase_if(paper.tables, [&](const Paper::Table& table) {
        return std::ranges::count(paper.runs, table.number, &PublishedRun::table) == 0;
    });
    paper.errata.clear();
    if (!paper.runs.empty()) {
        all.paper = std::move(paper);
    }
}

CaseRecord recordOf(const std::vector<Results>& stored, const CaseText& text) {
    CaseRecord record;
    Results& all = record.results;
    std::map<std::string, std::size_t> places;
    for (const Results& results : stored) {
        bool hasCase = false;
        for (const Run& run : results.runs) {
            // Outside `verify`, a file of such a name is the user's. An audit's runs are on the user's mesh.
            if (run.spec.caseName == text.name && !results.audit &&
                (!text.name.ends_with(".json") || text.isOwn == results.terms.empty())) {
                const std::size_t place = places.emplace(run.spec.id(), all.runs.size()).first->second;
                all.runs.resize(places.size());
                // The guide is read far from the run's folder, so it names no log and no command.
                (all.runs[place] = run).rerun.clear();
                hasCase = true;
            }
        }
        if (!hasCase) {
            continue;
        }
        if (!isOneOf(sourceOf(results), record.sources)) {
            record.sources.push_back(sourceOf(results));
        }
        for (const Study& study : results.benchmarks) {
            if (study.caseName == text.name) {
                mergeStudy(all, study);
            }
        }
        if (results.paper) {
            mergePaper(all, *results.paper, text.name);
        }
    }
    return record;
}

/// A row for each run at rest, with one value of ours and what it is held to.
Plot restPlot(const CaseText& text, const TitledRuns& runs) {
    const bool bySpeed = !text.publishedSpeeds.empty();
    Curve ours{"ours", "2:1 with points pt 7 ps 0.9 lc rgb '#0072B2'"};
    Curve known{bySpeed ? "published" : "exact", "2:1 with points pt 6 ps 1.3 lc rgb '#000000'"};
    Words rows;
    for (const auto& [title, run] : runs) {
        const auto row = static_cast<double>(rows.size());
        const auto published = text.publishedSpeeds.find(run->spec.scheme);
        const bool isPublished = published != text.publishedSpeeds.end() && run->steps == 1;
        ours.rows.push_back({row, bySpeed ? run->velocityError : run->pressureJump});
        known.rows.push_back({row, !bySpeed ? run->exactPressureJump : isPublished ? published->second : missing});
        rows.push_back(title);
    }
    const std::string axis = bySpeed ? "largest speed (m/s)" : "pressure jump (Pa)";
    Plot plot = rowPlot("rest_" + safeName(text.name), text.name + ": " + axis, axis, rows);
    plot.settings.insert(plot.settings.end(),
                         {"set key at screen 0.98, screen 0.99 right top horizontal maxrows 1 font ',11'",
                          "set tmargin 1.8", "set offsets graph 0.04, graph 0.04, 0, 0",
                          bySpeed ? "set format x '%.0e'; set xtics 1000" : "unset logscale x; set xrange [0:*]"});
    plot.curves = {known, ours};
    plot.height += 20;
    return plot;
}

void addPlots(Section& section, const Results& results, const CaseText& text) {
    const RunNames names(results.runs);
    TitledRuns runs;
    CheckRows checks;
    for (const Run& run : results.runs) {
        const std::string name = names.of(run.spec, {"case"});
        runs.emplace_back(name.empty() ? run.spec.advection : name, &run);
        for (const Check& check : run.checks) {
            if (!std::isnan(check.shareOfLimit)) {
                const auto row = std::ranges::find(checks, check.name, &CheckRows::value_type::first);
                (row == checks.end() ? checks.emplace_back(check.name, std::vector<Check>()) : *row)
                    .second.push_back(check);
            }
        }
    }
    std::vector<Plot> plots = paperPlots(results);
    for (const Study& study : wholeStudies(results)) {
        plots = studyPlots(results, study);
    }
    if (plots.empty() && !runs.empty() && runs.front().second->atRest) {
        plots.push_back(restPlot(text, runs));
    } else if (plots.empty() && !runs.empty() && runs.front().second->steps > 1) {
        plots.push_back(historyPlot(text.drawing, runs));
    }
    plots.push_back(limitPlot("limits_" + safeName(text.name), "Each check of verify", checks));
    for (Plot& plot : plots) {
        section.add(std::move(plot));
    }
}

/// The tables of all pages share a folder.
void nameTablesAfter(Section& section, const CaseText& text) {
    for (auto& block : section.blocks) {
        if (auto* table = std::get_if<Table>(&block)) {
            table->name += "_" + safeName(text.name);
        }
    }
}

std::string pageOf(const CaseText& text) {
    return (text.isOwn          ? "own-" + safeName(text.name)
            : text.isOfVerify() ? "verify-" + fs::path(text.name).stem().string()
                                : text.name) +
           ".html";
}

Cell verdictOfCase(const Results& results) {
    return results.runs.empty() ? Cell("Not run: the stored results have no run of this case.", Verdict::unjudged)
                                : verdictOf(results);
}

Document casePage(const CaseRecord& record, const CaseText& text) {
    const Results& results = record.results;
    Document page{text.name, verdictOfCase(results), {}, text.description + "."};
    std::vector<Section> parts = explanationOf(text);
    Section shown{"Results"};
    addPlots(shown, results, text);
    Section moreFailures{"More failures and deviations", {}, false, true};
    Section failures = failureSection(results, moreFailures);
    shown.append(studySection(results));
    shown.append(paperSection(results));
    Section checks = checkSection(results);
    checks.isFolded = !results.benchmarks.empty() || results.paper;
    nameTablesAfter(shown, text);
    nameTablesAfter(checks, text);
    for (const std::string& source : record.sources) {
        shown.say(source);
    }
    parts.insert(parts.end() - 1, {shown, failures, moreFailures, checks});
    parts.back().blocks.emplace_back(Paragraph{"Back to all cases", Paragraph::Style::prose, "index.html"});
    for (Section& part : parts) {
        page.add(std::move(part));
    }
    return page;
}

Section introduction() {
    using Style = Paragraph::Style;
    Section section{"The equations and their symbols"};
    section.say(
        "Two fluids that do not mix share one velocity u and one pressure p. The volume fraction α is 1 in fluid 1, "
        "the water, and 0 in fluid 2, the air. The density ρ and the dynamic viscosity μ = ρν are linear in α. "
        "Every case solves these equations, or a part of them:");
    section.say("∇·u = 0", Style::equation);
    section.say("∂α/∂t + ∇·(αu) = 0", Style::equation);
    section.say("∂(ρu)/∂t + ∇·(ρuu) = −∇P − (g·x)∇ρ + σκ∇α + ∇·(μ(∇u + ∇uᵀ))", Style::equation);
    section.say(
        "Here g is gravity, σ the surface tension, and κ the curvature of the interface, which is positive for a "
        "droplet. P = p − ρg·x is the pressure without its hydrostatic part, which OpenFOAM calls p_rgh. N is "
        "the resolution: the number of cells along an edge of the box, unless a case says otherwise.");
    section.say(
        "A run passes if all its checks hold. A known deviation is a miss whose cause is on record. A run is "
        "unjudged if nothing is known to compare it with, as on a mesh that is coarser than any published one.");
    return section;
}

} // namespace

Pages guideOn(const std::vector<Results>& stored, CaseTexts texts) {
    std::set<std::string> own;
    for (const Results& results : stored) {
        for (const Run& run : results.runs) {
            const std::string& name = run.spec.caseName;
            if (name.ends_with(".json") && results.terms.empty() && !results.audit && own.insert(name).second) {
                CaseText& text = texts.emplace_back();
                text.name = text.drawing.caseName = name;
                text.description = "A case of your own";
                text.drawing.history = "velocity_error";
                text.drawing.axis = "largest speed (m/s)";
                text.isOwn = true;
            }
        }
    }
    Pages pages{{"index.html", {"The verification guide of vofcheck", ""}}};
    const Words header{"Case", "What it is", "Verdict of its runs"};
    Table main{"guide_cases", "", header};
    Table small{"guide_terms", "", header};
    Results all;
    Words failing;
    for (const CaseText& text : texts) {
        const CaseRecord record = recordOf(stored, text);
        pages.emplace_back(pageOf(text), casePage(record, text));
        Cell name(text.name);
        name.link = pageOf(text);
        Cell verdict = verdictOfCase(record.results);
        verdict.text.resize(std::min(verdict.text.find('.'), verdict.text.size()));
        (text.isOfVerify() ? small : main).rows.push_back({name, text.description, verdict});
        if (record.results.hasFailed()) {
            failing.push_back(text.name);
        }
        for (const Run& run : record.results.runs) {
            all.runs.emplace_back().verdict = run.verdict;
        }
    }
    Document& index = pages.front().second;
    index.verdict = verdictOf(all);
    index.finding =
        "Each page gives the purpose of a case, its equations, its exact answer and its tolerance, and draws "
        "the stored results beside the exact and the published values.";
    index.finding +=
        failing.empty() ? "" : " Some runs fail, in " + joined(failing) + ". Their pages say which, and by how much.";
    index.add(introduction());
    for (const auto& [title, table] :
         {std::pair{"The paper's cases and the benchmarks", &main}, {"The small cases of vofcheck verify", &small}}) {
        Section section{title};
        section.add(*table);
        index.add(section);
    }
    return pages;
}

} // namespace vofcheck
