// What a report says first.

#include "reports/Sections.hpp"

#include "core/support/Errors.hpp"
#include "reports/Gnuplot.hpp"

#include <cmath>

namespace vofcheck {

namespace {

double peakSpeed(const Run& run) {
    return run.peakOf("velocity_error", run.velocityError);
}

/// "2e-12 m/s", or "2e-12 to 3e-10 m/s".
std::string rangeOf(const Series& speeds) {
    const auto [least, most] = std::ranges::minmax(speeds);
    const std::string from = fmt::format("{:.1e}", least);
    const std::string to = fmt::format("{:.1e}", most);
    return (from == to ? from : from + " to " + to) + " m/s";
}

std::string failureFinding(const Results& results) {
    const Run& first = *std::ranges::find(results.runs, Verdict::fail, &Run::verdict);
    const RunNames names(results.runs);
    const std::string complaint = names.within(first.complaint());
    const std::size_t others = results.count(Verdict::fail) - 1;
    if (!first.diagnosis.empty()) {
        return fmt::format("{} failed. {}", counted(others + 1, "run"), first.diagnosis);
    }
    return fmt::format(
        "{}{} fails: {}.", others == 0 ? "" : fmt::format("{} runs fail. For one, ", others + 1), names.of(first.spec),
        excerpt(complaint.substr(0, std::min({complaint.find(". "), complaint.find("; "), complaint.find(" (see ")})),
                200));
}

std::string regressionFinding(const Results& results) {
    const Change& first = *std::ranges::find(results.changes, ChangeKind::regression, &Change::kind);
    const Run* run = results.find(first.run);
    const std::size_t others = results.regressions() - 1;
    return fmt::format("Worse than the baseline: {} of {} {}{}.", first.quantity,
                       run != nullptr ? RunNames(results.runs).of(run->spec) : first.run,
                       first.before == "-" ? first.after : fmt::format("went from {} to {}", first.before, first.after),
                       others == 0 ? "" : ", with " + counted(others, "other regression"));
}

std::string comparisonFinding(const SchemeComparison& comparison) {
    Words parts;
    for (const SchemeStanding& row : comparison.overall) {
        if (row.scheme != comparison.baseline) {
            const bool hasCost = row.balanced && !std::isnan(row.ratio(comparison.cost));
            parts.push_back(fmt::format("{} {}{}", row.scheme,
                                        row.outcome == Standing::notRun ? "is not run" : nameOf(row.outcome),
                                        hasCost ? fmt::format(", at {} times the {}", ratio(row.ratio(comparison.cost)),
                                                              replaced(comparison.cost, "_", " "))
                                                : ""));
        }
    }
    return fmt::format("Against {}: {}.", comparison.baseline, joined(parts, "; "));
}

std::string passFinding(const Results& results) {
    Series balanced;
    Series unbalanced;
    std::size_t others = 0;
    for (const Run& run : results.runs) {
        const std::string expected = expectationOf(run);
        if (run.verdict != Verdict::pass) {
            continue;
        }
        if (expected.starts_with("unbalanced")) {
            unbalanced.push_back(run.velocityError);
        } else if (expected.starts_with("balanced") && run.staysAtRest()) {
            balanced.push_back(peakSpeed(run));
        } else {
            ++others;
        }
    }
    Words sentences;
    if (!balanced.empty()) {
        sentences.push_back(fmt::format("The fluid stays at rest in {}, under {:.1e} m/s.",
                                        counted(balanced.size(), "run"), std::ranges::max(balanced)));
    }
    if (!unbalanced.empty()) {
        sentences.push_back(fmt::format("In {} with too few solves it moves, as expected, at {}.",
                                        counted(unbalanced.size(), "run"), rangeOf(unbalanced)));
    }
    if (others > 0) {
        sentences.push_back(
            fmt::format("What was expected holds in {}.", counted(others, sentences.empty() ? "run" : "other run")));
    }
    if (const std::size_t deviations = results.count(Verdict::knownDeviation); deviations > 0) {
        sentences.push_back(fmt::format("What was expected is missed in {}, for a known cause.",
                                        counted(deviations, sentences.empty() ? "run" : "other run")));
    }
    return sentences.empty() ? "No run was judged, so these are measurements and no verdict." : joined(sentences, " ");
}

constexpr std::size_t mostRows = 24;

Plot speedAgainstCeiling(const Results& results) {
    std::vector<const Run*> runs;
    for (const Run& run : results.runs) {
        if (run.atRest && peakSpeed(run) > 0 && run.spec[keys::repeat] == 1) {
            runs.push_back(&run);
        }
    }
    std::ranges::stable_sort(runs, {},
                             [](const Run* run) { return std::pair(run->verdict != Verdict::fail, -peakSpeed(*run)); });
    const bool isCut = runs.size() > mostRows;
    runs.resize(std::min(runs.size(), mostRows));
    const RunNames names(results.runs);
    Words rows;
    std::vector<Curve> curves{{"ceiling", "2:1:(0):(0.42) with xyerrorbars lw 2 pt 0 lc rgb '#555555'"},
                              {"at rest", "2:1 with points pt 7 ps 0.9 lc rgb '#009E73'"},
                              {"moves", "2:1 with points pt 5 ps 0.8 lc rgb '#0072B2'"},
                              {"unjudged", "2:1 with points pt 6 ps 0.9 lc rgb '#777777'"},
                              {"misses", "2:1 with points pt 13 ps 1.2 lc rgb '#D55E00'"}};
    for (const Run* run : runs) {
        const auto row = static_cast<double>(rows.size());
        const std::size_t kind = run->verdict == Verdict::unjudged ? 3
                                 : run->verdict != Verdict::pass   ? 4
                                 : run->staysAtRest()              ? 1
                                                                   : 2;
        curves[0].rows.push_back({row, run->ceilingOfPeakVelocity()});
        curves[kind].rows.push_back({row, peakSpeed(*run)});
        rows.push_back(names.of(run->spec));
    }
    Plot plot = rowPlot("finding",
                        fmt::format("The largest speed of a fluid that should be at rest, beside its ceiling{}",
                                    isCut ? ", in the worst runs" : ""),
                        "largest speed in any step (m/s)", rows);
    plot.settings.insert(plot.settings.end(),
                         {"set format x '%.0e'", "set xtics 100", "set errorbars 0",
                          "set key at screen 0.98, screen 0.99 right top horizontal maxrows 1 font ',11'",
                          "set tmargin 1.8", "set offsets graph 0.04, graph 0.04, 0, 0"});
    plot.curves = curves;
    return plot;
}

Plot changeOfMeasures(const Results& results) {
    const RunNames names(results.runs);
    const RunsById runs = results.byId();
    Words rows;
    Curve changes{"", "2:1 with points pt 13 ps 1.2 lc rgb '#D55E00'"};
    for (const Change& change : results.changes) {
        const double factor =
            parseNumber(change.after).value_or(missing) / parseNumber(change.before).value_or(missing);
        if (change.kind == ChangeKind::regression && factor > 0 && std::isfinite(factor) && runs.contains(change.run) &&
            rows.size() < mostRows) {
            changes.rows.push_back({static_cast<double>(rows.size()), factor});
            rows.push_back(change.quantity + ": " + names.of(runs.at(change.run)->spec));
        }
    }
    Plot plot = rowPlot("finding", "What has regressed", "times the baseline's value", rows);
    plot.settings.insert(plot.settings.end(),
                         {"unset key", "unset logscale x", "set xrange [0:*]", "set offsets 0, graph 0.1, 0, 0",
                          "set arrow from first 1, graph 0 to first 1, graph 1 nohead lw 2 lc rgb '#555555'"});
    plot.curves = {changes};
    return plot;
}

} // namespace

std::string expectationOf(const Run& run) {
    if (!run.expected.empty() || run.verdict != Verdict::pass) {
        return !run.expected.empty() ? run.expected : run.isCompleted() ? "nothing" : "a whole run";
    }
    // Results may have been stored without these words.
    return !run.atRest ? "its checks" : run.velocityError > run.velocityCeiling ? "unbalanced" : "balanced";
}

std::string findingOf(const Results& results) {
    Words sentences;
    if (const std::string beside = paperFinding(results); !beside.empty()) {
        sentences.push_back(beside);
    }
    if (!results.terms.empty()) {
        sentences.push_back(termFinding(results));
    } else if (results.count(Verdict::fail) > 0) {
        sentences.push_back(failureFinding(results));
    }
    if (results.regressions() > 0) {
        sentences.push_back(regressionFinding(results));
    }
    if (results.audit && sentences.empty()) {
        return results.audit->advice.empty() ? "" : results.audit->advice.front();
    }
    if (results.comparison && !results.comparison->overall.empty()) {
        sentences.push_back(comparisonFinding(*results.comparison));
    }
    if (const std::string studies = studyFinding(results); !studies.empty() && results.isBenchmarkSet()) {
        sentences.push_back(studies);
    }
    if (!results.complete) {
        sentences.emplace_back("The campaign has not finished.");
    }
    return sentences.empty() ? passFinding(results) : joined(sentences, " ");
}

Section findingSection(const Results& results) {
    Section section{"At a glance", {}, false};
    if (results.count(Verdict::fail) == 0) {
        section.add(changeOfMeasures(results));
    }
    // These have pictures of their own.
    if (!results.terms.empty() || results.isBenchmarkSet() || results.paper) {
        return section;
    }
    if (section.blocks.empty() && !results.comparison && !results.audit) {
        section.add(speedAgainstCeiling(results));
    }
    if (section.blocks.empty() && !results.comparison && !results.audit) {
        for (auto& block : (results.benchmarks.empty() ? historySection : studyDetails)(results).blocks) {
            if (!std::holds_alternative<Plot>(block)) {
                continue;
            }
            std::get<Plot>(block).name = "finding";
            section.blocks.push_back(block);
            break;
        }
    }
    return section;
}

} // namespace vofcheck
