// The standard benchmarks.

#include "reports/Sections.hpp"

#include "core/support/Errors.hpp"
#include "reports/Plots.hpp"
#include "reports/StudyLines.hpp"

#include <cmath>
#include <span>

namespace vofcheck {

namespace {

constexpr std::size_t openingPlots = 2;

Words briefly(const Series& values) {
    Words texts;
    std::ranges::transform(values, std::back_inserter(texts), brief);
    return texts;
}

/// With the status of a run that did not finish in place of its error.
Words errorsOf(const Results& results, const StudyLine& line) {
    Words texts = briefly(line.errors);
    for (std::size_t i = 0; i < line.runs.size(); ++i) {
        const Run& run = *results.find(line.runs[i]);
        texts[i] = run.isCompleted() ? texts[i] : nameOf(run.status);
    }
    return texts;
}

/// NaN if the line has none there.
double errorAt(const StudyLine& line, double resolution) {
    const auto found = std::ranges::find(line.resolutions, resolution);
    return found == line.resolutions.end() ? missing : line.errors.at(found - line.resolutions.begin());
}

/// Errors under the floor are noise, and have no order.
Cell orderOf(const Results& results, const Study& study, const StudyLine& line) {
    const std::string tone = line.isPublished ? "muted" : "";
    if (line.converges) {
        const bool reachesFloor = line.errors.at(line.errors.size() - 2) <= study.floor;
        return {reachesFloor ? fmt::format("under {:g}", study.floor) : decimal(line.order, 1), tone};
    }
    const Run* finest = line.isPublished ? nullptr : results.find(line.runs.back());
    return {"does not converge", finest == nullptr                  ? tone
                                 : finest->verdict == Verdict::fail ? nameOf(Verdict::fail)
                                                                    : nameOf(Verdict::knownDeviation)};
}

} // namespace

Section studySection(const Results& results) {
    const std::string shared = RunNames(results.runs).shared();
    Section section{"Benchmarks"};
    Table errors{"benchmarks",
                 "Errors, beside the published ones" + (shared.empty() ? "" : ". All our runs have " + shared),
                 {"Benchmark", "Error", "Solver", "Cells", "Value", "Order", "CPU (s)"}};
    errors.pageOnlyColumns = 1;
    for (const Study& study : wholeStudies(results)) {
        const std::size_t first = errors.rows.size();
        for (const StudyLine& line : study.lines) {
            Series seconds;
            for (const Run* run : runsOfLine(results, line)) {
                seconds.push_back(run->cpuSeconds);
            }
            const std::string tone = line.isPublished ? "muted" : "";
            const bool hasOrder = line.errors.size() >= 3 && study.hasOrder;
            const bool isFirst = errors.rows.size() == first;
            errors.rows.push_back({isFirst ? study.caseName : "",
                                   isFirst ? study.error : "",
                                   {nameOfLine(results, line), tone},
                                   {joined(briefly(line.resolutions), " / "), tone},
                                   {joined(errorsOf(results, line), " / "), tone},
                                   hasOrder ? orderOf(results, study, line) : Cell("-", tone),
                                   joined(briefly(seconds), " / ")});
        }
    }
    section.add(errors);
    return section;
}

Section rankSection(const Results& results) {
    Section section{"Ranking"};
    Table table{"ranking",
                "At the finest resolution, beside the best published error there",
                {"Benchmark", "Cells", "Rank", "Solver", "Error", "Over the best", "Best published"}};
    for (const Study& study : wholeStudies(results)) {
        std::vector<StudyLine> ours;
        std::ranges::copy_if(study.lines, std::back_inserter(ours),
                             [](const StudyLine& line) { return !line.isPublished; });
        if (ours.size() < 2) {
            continue;
        }
        const double finest = std::ranges::max(ours, {}, [](const StudyLine& line) {
                                  return line.resolutions.back();
                              }).resolutions.back();
        const auto size = [&](const StudyLine& line) { return std::fmin(errorAt(line, finest), HUGE_VAL); };
        const StudyLine& best = *std::ranges::min_element(
            study.lines, {}, [&](const StudyLine& line) { return line.isPublished ? size(line) : HUGE_VAL; });
        const double least = best.isPublished ? errorAt(best, finest) : missing;
        std::ranges::stable_sort(ours, {}, size);
        for (std::size_t i = 0; i < ours.size(); ++i) {
            const double error = errorAt(ours[i], finest);
            table.rows.push_back({i == 0 ? study.caseName : "", i == 0 ? brief(finest) : "",
                                  std::isnan(error) ? "-" : std::to_string(i + 1), nameOfLine(results, ours[i]),
                                  ours[i].resolutions.back() == finest ? errorsOf(results, ours[i]).back() : "not run",
                                  brief(error / least),
                                  i > 0               ? ""
                                  : std::isnan(least) ? "none"
                                                      : fmt::format("{} ({})", brief(least), best.label)});
        }
    }
    section.add(table);
    return section;
}

Section studyPictures(const Results& results, const CaseTexts& texts, Section& others) {
    constexpr int mostInFront = 3;
    Section first{"At a glance", {}, false};
    std::vector<Study> studies = results.isBenchmarkSet() ? wholeStudies(results) : std::vector<Study>();
    std::stable_partition(studies.begin(), studies.end(), [&](const Study& study) {
        return std::ranges::any_of(results.runs, [&](const Run& run) {
            return run.spec.caseName == study.caseName && run.verdict == Verdict::fail;
        });
    });
    if (const std::string shared = RunNames(results.runs).shared(); !studies.empty() && !shared.empty()) {
        first.say("All runs have " + shared + ".");
    }
    int count = 0;
    for (const Study& study : studies) {
        Section& section = count++ < mostInFront ? first : others;
        const auto text = std::ranges::find(texts, study.caseName, &CaseText::name);
        section.say(study.caseName + (text == texts.end() ? "" : ": " + text->description), Paragraph::Style::heading);
        const std::vector<Plot> plots = studyPlots(results, study);
        for (const Plot& plot : std::span(plots).first(openingPlots)) {
            section.add(plot);
        }
    }
    return first;
}

Section studyDetails(const Results& results) {
    Section section{"Benchmarks in detail", {}, false};
    Table numbers{
        "quantities", "All numbers of each run", {"Benchmark", "Solver", "Quantity", "Cells", "Value", "Reference"}};
    Words credits;
    for (const Study& study : wholeStudies(results)) {
        // A report on the benchmarks opens with the others.
        const std::vector<Plot> plots = studyPlots(results, study);
        for (const Plot& plot : std::span(plots).subspan(results.isBenchmarkSet() ? openingPlots : 0)) {
            section.add(plot);
        }
        for (const StudyLine& line : study.lines) {
            std::map<std::string, Words> values;
            for (const Run* run : runsOfLine(results, line)) {
                for (const auto& [name, value] : run->quantities) {
                    values[name].push_back(std::isnan(value) ? "-" : fmt::format("{:.5g}", value));
                }
            }
            for (const auto& [name, texts] : values) {
                numbers.rows.push_back(
                    {study.caseName, nameOfLine(results, line), name, joined(briefly(line.resolutions), " / "),
                     joined(texts, " / "),
                     study.values.contains(name) ? fmt::format("{:.5g}", study.values.at(name)) : "-"});
            }
        }
        if (!study.credit.empty()) {
            credits.push_back(fmt::format("{}: {}.", study.caseName, study.credit));
        }
    }
    section.add(numbers);
    if (!credits.empty()) {
        section.say("Published values. " + joined(credits, " "));
    }
    return section;
}

std::string studyFinding(const Results& results) {
    std::array<Words, 2> names;
    for (const Study& study : results.benchmarks) {
        for (const StudyLine& line : study.lines) {
            if (Words& list = names.at(line.converges ? 0 : 1);
                !line.isPublished && study.hasOrder && line.errors.size() >= 3 && !isOneOf(study.caseName, list)) {
                list.push_back(study.caseName);
            }
        }
    }
    std::erase_if(names[0], [&](const std::string& name) { return isOneOf(name, names[1]); });
    const auto listOf = [](const Words& list) {
        return list.size() > 4 ? counted(list.size(), "benchmark") : joined(list);
    };
    return std::string(trimmed(
        (names[0].empty() ? "" : "It converges in " + listOf(names[0]) + ". ") +
        (names[1].empty() ? ""
                          : "For at least one solver or setting, it does not converge in " + listOf(names[1]) + ".")));
}

} // namespace vofcheck
