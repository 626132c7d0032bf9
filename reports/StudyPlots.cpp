#include "reports/Gnuplot.hpp"
#include "reports/Plots.hpp"

#include "core/support/Errors.hpp"

#include <cmath>
#include <numbers>
#include <set>

namespace vofcheck {

namespace {

Series columnOf(const std::vector<Curve>& curves, std::size_t column) {
    Series values;
    for (const Curve& curve : curves) {
        for (const Series& row : curve.rows) {
            values.push_back(row.at(column));
        }
    }
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    return values;
}

/// A long key takes its room from the plot, unless that grows with it.
void makeRoomForKey(Plot& plot) {
    plot.settings.emplace_back("set key font ',11'");
    const bool isLong = std::ranges::any_of(plot.curves, [](const Curve& curve) { return curve.title.size() > 28; });
    plot.settings.emplace_back(isLong ? "set key above left vertical maxrows 30" : "set key above");
    plot.height += isLong ? 15 * (static_cast<int>(plot.curves.size()) - 2) : 0;
}

std::string ticsAtCellSizes(const Study& study) {
    std::set<double> resolutions;
    for (const StudyLine& line : study.lines) {
        resolutions.insert(line.resolutions.begin(), line.resolutions.end());
    }
    Words tics;
    for (const double cells : resolutions) {
        tics.push_back(fmt::format("'1/{:g}' {:g}", cells, 1 / cells));
    }
    return fmt::format("set xtics ({})", joined(tics));
}

Plot errorAgainst(const Results& results, const Study& study, bool cost) {
    const std::string error = replaced(study.error, "_", " ");
    Plot plot{(cost ? "cost_" : "convergence_") + safeName(study.caseName),
              fmt::format("{}: {} against {}", study.caseName, error, cost ? "CPU time" : "the cell size"),
              cost ? "CPU time (s)" : "cell size, 1/N",
              error,
              {"set logscale xy", cost ? "set xtics 10" : ticsAtCellSizes(study)}};
    if (!cost && std::ranges::any_of(study.lines, &StudyLine::isPublished)) {
        plot.caption += ". Dashed lines are published";
    }
    for (const StudyLine& line : study.lines) {
        Curve curve{nameOfLine(results, line), curveStyle(plot.curves.size(), "linespoints")};
        curve.style = line.isPublished ? replaced(replaced(curve.style, "dt 1", "dt 2"), "lw 3", "lw 1.3")
                                       : replaced(replaced(curve.style, "dt 2", "dt 1"), "lw 1.3", "lw 3");
        for (std::size_t i = 0; i < line.errors.size() && !(cost && line.isPublished); ++i) {
            if (line.errors[i] > 0) {
                curve.rows.push_back(
                    {cost ? results.find(line.runs[i])->cpuSeconds : 1 / line.resolutions[i], line.errors[i]});
            }
        }
        if (!curve.rows.empty()) {
            plot.curves.push_back(curve);
        }
    }
    if (const Series errors = columnOf(plot.curves, 1); !errors.empty()) {
        plot.settings.push_back(fmt::format("set yrange [{:e}:{:e}]",
                                            std::pow(10, std::floor(std::log10(0.9 * std::ranges::min(errors)))),
                                            std::pow(10, std::ceil(std::log10(1.1 * std::ranges::max(errors))))));
    }
    plot.settings.emplace_back(cost ? "set xrange [*:*]"
                                    : "set autoscale xfix; set offsets graph 0.04, graph 0.04, 0, 0");
    makeRoomForKey(plot);
    return plot;
}

/// The part of a shape's outline that lies in the box, in the x-z plane. Empty for a shape that we cannot draw.
std::vector<Series> outlineOf(const Json& shape) {
    if (shape.contains("corner")) {
        const Series corner = shape["corner"];
        return {{0, corner.at(2)}, {corner.at(0), corner.at(2)}, {corner.at(0), 0}};
    }
    std::vector<Series> points;
    constexpr int pieces = 120;
    for (int i = 0; shape.contains("centre") && i <= pieces; ++i) {
        const Series centre = shape["centre"];
        const Series radii = shape.value("radii", Series(3, shape.value("radius", 0.0)));
        const double angle = 2 * std::numbers::pi * (static_cast<double>(i) / pieces - 0.375);
        const Series point{centre.at(0) + radii.at(0) * std::cos(angle), centre.at(2) + radii.at(2) * std::sin(angle)};
        if (std::ranges::min(point) > -1e-9 * radii[0]) {
            points.push_back(point);
        }
    }
    return points;
}

Plot interfacePlot(const Study& study, const TitledRuns& runs) {
    Plot plot{"shape_" + safeName(study.caseName),
              study.caseName + ": the interface at the end",
              "x (m)",
              "z (m)",
              {"set size ratio -1", "set tics font ',11'"}};
    for (const auto& [title, run] : runs) {
        const std::string style = curveStyle(plot.curves.size());
        Curve curve{title, "1:2:($3-$1):($4-$2) with vectors nohead lw 1.5" + style.substr(style.find(" lc"))};
        for (const Json& piece : run->slice.value("contour", Json::array())) {
            curve.rows.push_back(piece);
        }
        plot.curves.push_back(curve);
    }
    const Series across = columnOf(plot.curves, 0);
    if (across.empty()) {
        return plot;
    }
    // A shape that has travelled far would be tiny beside the place where it started.
    const Curve start{"at the start", "1:2 with lines lw 4 lc rgb '#cccccc'", outlineOf(runs.front().second->shape)};
    const Series first = columnOf({start}, 0);
    if (!first.empty() && std::ranges::max(first) >= std::ranges::min(across)) {
        plot.curves.insert(plot.curves.begin(), start);
    }
    const auto [left, right] = std::ranges::minmax(columnOf(plot.curves, 0));
    const auto [bottom, top] = std::ranges::minmax(columnOf(plot.curves, 1));
    const double height = 1.1 * (top - bottom);
    const double width = std::max(1.1 * (right - left), 0.9 * height);
    const auto rangeAbout = [](char axis, double middle, double length) {
        const double from = std::max(middle - length / 2, 0.0);
        return fmt::format("set {}range [{:g}:{:g}]", axis, from, from + length);
    };
    // gnuplot does not see that the equal scales have left the axis little room.
    const double decade = std::pow(10, std::floor(std::log10(width)));
    const double tic = decade * (width < 2 * decade ? 0.5 : width < 5 * decade ? 1 : 2);
    plot.settings.push_back(fmt::format("set xtics {:g}", tic));
    plot.settings.insert(plot.settings.end(), {rangeAbout('x', (left + right) / 2, width),
                                               rangeAbout('y', (bottom + top) / 2, std::max(height, 0.3 * width))});
    makeRoomForKey(plot);
    return plot;
}

} // namespace

Plot historyPlot(const Study& study, const TitledRuns& runs) {
    constexpr std::size_t mostDrawn = 600;
    Plot plot{"series_" + safeName(study.caseName), study.caseName + ": " + study.axis, "time (s)", study.axis};
    for (const auto& [title, run] : runs) {
        const Series& values = run->series(study.history);
        const Series& times = run->series("time");
        Curve curve{title, ""};
        for (std::size_t i = 0; i < std::min(times.size(), values.size()); i += 1 + values.size() / mostDrawn) {
            if (!std::isnan(values[i])) {
                curve.rows.push_back(
                    {times[i], values[i] * study.historyScale * (study.isPerCell ? run->spec.resolution : 1)});
            }
        }
        curve.style = replaced(curveStyle(plot.curves.size(), curve.rows.size() <= 25 ? "linespoints" : "lines"),
                               "lw 3", "lw 1.3");
        plot.curves.push_back(curve);
    }
    Series sizes = columnOf(plot.curves, 1);
    std::erase(sizes, 0);
    if (sizes.empty()) {
        return plot;
    }
    // Without a reference the history is an error, whose exact value is zero.
    if (study.reference.empty() && std::ranges::min(sizes) > 0 &&
        std::ranges::max(sizes) > 100 * std::ranges::min(sizes)) {
        plot.settings = {"set logscale y", "set format y '%.0e'"};
    }
    Curve reference{study.reference, study.referenceTimes.size() > 50
                                         ? "1:2 with lines lw 4 lc rgb '#bbbbbb'"
                                         : "1:2 with points pt 6 ps 0.9 lw 1.5 lc rgb '#000000'"};
    for (std::size_t i = 0; i < std::min(study.referenceTimes.size(), study.referenceValues.size()); ++i) {
        reference.rows.push_back({study.referenceTimes[i], study.referenceValues[i]});
    }
    plot.curves.insert(plot.curves.begin(), reference);
    makeRoomForKey(plot);
    return plot;
}

std::vector<Plot> studyPlots(const Results& results, const Study& study) {
    const TitledRuns runs = drawnRuns(results, study);
    // A wave is lower than a cell, so its contour tells nothing, and its amplitude all.
    const bool isWave = !runs.empty() && runs.front().second->shape.contains("wavelength");
    Plot shape = interfacePlot(study, isWave ? TitledRuns() : runs);
    Plot history = historyPlot(study, runs);
    if (columnOf(shape.curves, 0).empty()) {
        std::swap(shape, history);
    }
    return {errorAgainst(results, study, false), shape, history, errorAgainst(results, study, true)};
}

} // namespace vofcheck
