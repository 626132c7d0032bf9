// The standard benchmarks.

#include "reports/Sections.hpp"

#include "core/support/Errors.hpp"
#include "reports/Gnuplot.hpp"

#include <cmath>
#include <set>

namespace vofcheck {

namespace {

std::string brief(double value) {
    return std::isnan(value) ? "-" : fmt::format("{:.3g}", value);
}

Words briefly(const Series& values) {
    Words texts;
    std::ranges::transform(values, std::back_inserter(texts), brief);
    return texts;
}

/// The label of a line of ours, without the settings that all runs of its benchmark have.
std::string nameOfLine(const Results& results, const StudyLine& line) {
    if (line.isPublished) {
        return line.label;
    }
    const RunSpec& spec = results.find(line.runs.front())->spec;
    Words omitted{"case", "resolution", "steps", "solver", "mesh"};
    for (const char* key : {"scheme", "tolerance", "linear_solver", "outer_correctors", "inner_correctors",
                            "convection", "compression", "clipping"}) {
        if (std::ranges::all_of(results.runs, [&](const Run& run) {
                return run.spec.caseName != spec.caseName ||
                       run.spec.values().value(key, Json()) == spec.values().value(key, Json());
            })) {
            omitted.emplace_back(key);
        }
    }
    return std::string(trimmed(fmt::format("{} {} {}", spec.solver, spec.mesh, spec.label(omitted))));
}

std::vector<const Run*> runsOfLine(const Results& results, const StudyLine& line) {
    std::vector<const Run*> runs;
    std::ranges::transform(line.runs, std::back_inserter(runs),
                           [&](const std::string& id) { return results.find(id); });
    return runs;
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

/// A file that was cut or edited may name runs that it does not have.
std::vector<Study> wholeStudies(const Results& results) {
    std::vector<Study> studies = results.benchmarks;
    for (Study& study : studies) {
        std::erase_if(study.lines, [&](const StudyLine& line) {
            return line.errors.size() != line.resolutions.size() ||
                   (!line.isPublished && (line.runs.empty() || line.runs.size() != line.errors.size() ||
                                          std::ranges::count(runsOfLine(results, line), nullptr) > 0));
        });
    }
    return studies;
}

/// With their titles. One line is shown at each of its resolutions, and several at their finest.
std::vector<std::pair<std::string, const Run*>> drawnRuns(const Results& results, const Study& study) {
    const bool isAlone = std::ranges::count(study.lines, false, &StudyLine::isPublished) == 1;
    std::vector<std::pair<std::string, const Run*>> drawn;
    for (const StudyLine& line : study.lines) {
        for (const Run* run : runsOfLine(results, line)) {
            if (isAlone || run->spec.id() == line.runs.back()) {
                drawn.emplace_back(
                    fmt::format("{}N={}", isAlone ? "" : nameOfLine(results, line) + " ", run->spec.resolution), run);
            }
        }
    }
    return drawn;
}

Plot historyOverReference(const Results& results, const Study& study) {
    constexpr std::size_t mostDrawn = 600;
    Plot plot{"series_" + safeName(study.caseName), study.caseName + ": " + study.axis, "time (s)", study.axis};
    Curve reference{study.reference, study.referenceTimes.size() > 50
                                         ? "1:2 with lines lw 4 lc rgb '#bbbbbb'"
                                         : "1:2 with points pt 6 ps 0.9 lw 1.5 lc rgb '#000000'"};
    for (std::size_t i = 0; i < std::min(study.referenceTimes.size(), study.referenceValues.size()); ++i) {
        reference.rows.push_back({study.referenceTimes[i], study.referenceValues[i]});
    }
    plot.curves.push_back(reference);
    for (const auto& [title, run] : drawnRuns(results, study)) {
        const Series& values = run->series(study.history);
        const Series& times = run->series("time");
        Curve curve{title, replaced(curveStyle(plot.curves.size() - 1), "lw 3", "lw 1.3")};
        for (std::size_t i = 0; i < std::min(times.size(), values.size()); i += 1 + values.size() / mostDrawn) {
            curve.rows.push_back(
                {times[i], values[i] * study.historyScale * (study.isPerCell ? run->spec.resolution : 1)});
        }
        plot.curves.push_back(curve);
    }
    return plot;
}

std::string ticsAtResolutions(const Study& study) {
    std::set<double> resolutions;
    for (const StudyLine& line : study.lines) {
        resolutions.insert(line.resolutions.begin(), line.resolutions.end());
    }
    return fmt::format("set xtics ({})", fmt::join(resolutions, ", "));
}

Plot errorAgainst(const Results& results, const Study& study, bool cost) {
    Plot plot{(cost ? "cost_" : "convergence_") + safeName(study.caseName),
              fmt::format("{}: {} against {}", study.caseName, study.error, cost ? "CPU time" : "the resolution"),
              cost ? "CPU time (s)" : "cells",
              replaced(study.error, "_", " "),
              {"set logscale xy", cost ? "set xtics 10" : ticsAtResolutions(study), "set key font ',11'"}};
    Series errors;
    for (const StudyLine& line : study.lines) {
        Curve curve{nameOfLine(results, line), curveStyle(plot.curves.size(), "linespoints")};
        curve.style =
            line.isPublished ? replaced(replaced(curve.style, "dt 1", "dt 2"), "lw 3", "lw 1.3") : curve.style;
        for (std::size_t i = 0; i < line.errors.size() && !(cost && line.isPublished); ++i) {
            if (line.errors[i] > 0) {
                curve.rows.push_back(
                    {cost ? results.find(line.runs[i])->cpuSeconds : line.resolutions[i], line.errors[i]});
                errors.push_back(line.errors[i]);
            }
        }
        plot.curves.push_back(curve);
    }
    if (!errors.empty()) {
        plot.settings.push_back(fmt::format("set yrange [{:e}:{:e}]",
                                            std::pow(10, std::floor(std::log10(0.9 * std::ranges::min(errors)))),
                                            std::pow(10, std::ceil(std::log10(1.1 * std::ranges::max(errors))))));
    }
    plot.settings.emplace_back(cost ? "set xrange [*:*]"
                                    : "set autoscale xfix; set offsets graph 0.04, graph 0.04, 0, 0");
    return plot;
}

Plot bubbleShapes(const Results& results, const Study& study) {
    Plot plot{"shape_" + safeName(study.caseName),
              study.caseName + ": the bubble at the end",
              "x (m)",
              "z (m)",
              {"set size ratio -1", "set xrange [0:1]"}};
    for (const auto& [title, run] : drawnRuns(results, study)) {
        const std::string style = curveStyle(plot.curves.size());
        Curve curve{title, "1:2:($3-$1):($4-$2) with vectors nohead lw 1.5" + style.substr(style.find(" lc"))};
        for (const Json& piece : run->slice.value("contour", Json::array())) {
            curve.rows.push_back(piece);
        }
        plot.curves.push_back(curve);
    }
    return plot;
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
    Section section{"Benchmarks"};
    Table errors{"benchmarks",
                 "Errors, beside the published ones",
                 {"Benchmark", "Error", "Solver", "Cells", "Value", "Order", "CPU (s)"}};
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

Section studyDetails(const Results& results) {
    Section section{"Benchmarks in detail", {}, false};
    Table numbers{
        "quantities", "All numbers of each run", {"Benchmark", "Solver", "Quantity", "Cells", "Value", "Reference"}};
    Words credits;
    for (const Study& study : wholeStudies(results)) {
        for (const Plot& plot : {historyOverReference(results, study), errorAgainst(results, study, false),
                                 errorAgainst(results, study, true), bubbleShapes(results, study)}) {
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
    return std::string(trimmed(
        (names[0].empty() ? "" : "It converges in " + joined(names[0]) + ". ") +
        (names[1].empty() ? ""
                          : "It does not converge, for at least one solver or mesh, in " + joined(names[1]) + ".")));
}

} // namespace vofcheck
