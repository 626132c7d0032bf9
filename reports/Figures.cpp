// Plots of runs against time, correction number and angle.
#include "reports/Gnuplot.hpp"
#include "reports/Plots.hpp"
#include "reports/Sections.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace vofcheck {

namespace {

constexpr std::size_t mostPoints = 1000;

const Words curveKeys{"scheme", "solver", "repeat", "tolerance", "operators"};
const Words logarithmicY{"set logscale y", "set format y '%.0e'"};

using Runs = std::vector<const Run*>;

RunGroups plottedGroups(const Results& results, const Words& varied) {
    RunGroups groups = groupRuns(results, varied);
    for (auto& [label, runs] : groups) {
        // The benchmarks have plots of their own.
        std::erase_if(runs, [&](const Run* run) {
            return run->spec[keys::repeat] > 1 || (results.isBenchmarkSet() && !run->quantities.empty());
        });
    }
    std::erase_if(groups, [](const auto& group) { return group.second.empty(); });
    groups.resize(std::min(groups.size(), mostGroups));
    return groups;
}

std::string curveTitle(const Run& run) {
    Words omitted = keysOf(run.spec.values());
    std::erase_if(omitted, [](const std::string& key) { return isOneOf(key, curveKeys); });
    return run.spec.label(omitted);
}

/// The paper's schemes keep their colours in every plot.
std::size_t colourOf(const Run& run, const Runs& group) {
    const Words usual{"residual", "fixed:1", "fixed:2", "fixed:10"};
    const bool allUsual =
        std::ranges::all_of(group, [&](const Run* each) { return isOneOf(curveTitle(*each), usual); });
    return allUsual ? std::ranges::find(usual, curveTitle(run)) - usual.begin()
                    : std::ranges::find(group, &run) - group.begin();
}

std::string plotName(const std::string& kind, const Runs& runs) {
    return kind + "_" + runs.front()->spec.id();
}

Plot residualAgainstCorrection(const std::string& label, const Runs& runs) {
    Plot plot{plotName("corrections", runs), label + ": the first correction loop", "correction number",
              "initial residual", logarithmicY};
    std::size_t longest = 0;
    for (const Run* run : runs) {
        Curve curve{curveTitle(*run), curveStyle(colourOf(*run, runs), "linespoints")};
        for (std::size_t i = 0; run->firstLoop.size() > 1 && i < run->firstLoop.size(); ++i) {
            if (run->firstLoop[i] > 0) {
                curve.rows.push_back({static_cast<double>(i), run->firstLoop[i]});
            }
        }
        longest = std::max(longest, curve.rows.size());
        plot.curves.push_back(curve);
    }
    plot.settings.push_back(fmt::format("set xtics {}", 1 + longest / 12));
    return plot;
}

Plot bars(const Results& results, const std::string& name, const std::string& axis, double (*value)(const Run&)) {
    constexpr std::size_t mostBars = 70;
    Plot plot{name,
              axis + " of each run",
              axis,
              "",
              {"set xrange [0:*]", "unset key", "unset grid", "unset xtics", "set style fill solid 0.85 noborder",
               "set offsets 0, graph 0.2, 0, 0"}};
    const RunNames names(results.runs);
    Curve boxes{"", "($2/2):1:($2/2):(0.36) with boxxyerror lc rgb '#0072B2'"};
    for (const Run& run : results.runs) {
        if (run.isCompleted() && run.spec[keys::repeat] == 1 && boxes.rows.size() < mostBars) {
            boxes.rows.push_back({static_cast<double>(plot.yTicks.size()), value(run)});
            plot.yTicks.push_back(excerpt(names.of(run.spec), 52));
        }
    }
    plot.curves = {boxes, {"", "2:1:(sprintf('%.1f', $2)) with labels left offset 0.4,0 font ',11'", boxes.rows}};
    plot.settings.push_back(marginFor(plot.yTicks));
    plot.height = 60 + 19 * static_cast<int>(boxes.rows.size());
    return plot;
}

Plot againstAngle(const std::string& label, const Runs& runs, const std::string& name, const std::string& axis,
                  double (*value)(const Run&)) {
    Plot plot{plotName(name, runs),
              fmt::format("{}: {} against the angle. A curve ends where its scheme stops converging.", label, axis),
              "largest non-orthogonality (°)", axis, logarithmicY};
    for (const Run* run : runs) {
        auto curve = std::ranges::find(plot.curves, curveTitle(*run), &Curve::title);
        if (curve == plot.curves.end()) {
            curve = plot.curves.insert(curve, {curveTitle(*run), curveStyle(plot.curves.size(), "linespoints")});
        }
        if (run->isCompleted() && run->unconvergedLoops == 0 && value(*run) > 0) {
            curve->rows.push_back({run->nonorthGlobal, value(*run)});
        }
    }
    for (Curve& curve : plot.curves) {
        std::ranges::sort(curve.rows);
    }
    return plot;
}

} // namespace

Plot againstTime(const std::string& label, const Runs& runs, const std::string& series, const std::string& axis,
                 bool logarithmic) {
    Plot plot{plotName(series, runs), fmt::format("{}: {}", label, axis), "time (s)", axis,
              logarithmic ? logarithmicY : Words()};
    for (const Run* run : runs) {
        const Series& times = run->series("time");
        const Series& values = run->series(series);
        Curve curve{curveTitle(*run), ""};
        for (std::size_t i = 0; i < std::min(times.size(), values.size()); i += 1 + (values.size() - 1) / mostPoints) {
            if (logarithmic ? values[i] > 0 : !std::isnan(values[i])) {
                curve.rows.push_back({times[i], values[i]});
            }
        }
        curve.style = curveStyle(colourOf(*run, runs), curve.rows.size() <= 25 ? "linespoints" : "lines");
        plot.curves.push_back(curve);
    }
    return plot;
}

Section historySection(const Results& results) {
    Section section{"Against time", {}, false};
    for (const auto& [label, runs] : plottedGroups(results, curveKeys)) {
        if (runs.front()->spec.steps == 1) {
            continue;
        }
        if (runs.front()->atRest) {
            section.add(againstTime(label, runs, "velocity_error", "velocity error (m/s)", true));
            section.add(againstTime(label, runs, "pressure_jump_error", "pressure-jump error", true));
        } else {
            section.add(againstTime(label, runs, "kinetic_energy",
                                    runs.front()->depth > 0 ? "kinetic energy (J/m)" : "kinetic energy (J)", false));
            const bool spreads = runs.front()->shape.value("type", "") == "box";
            section.add(againstTime(label, runs, spreads ? "front" : "centroid",
                                    spreads ? "wetted floor (m²)" : "centre of the water in x (m)", false));
        }
    }
    return section;
}

Section costSection(const Results& results) {
    Section section{"Cost", {}, false};
    section.add(bars(results, "mean_solves", "Mean solves a step", [](const Run& run) {
        return static_cast<double>(run.pressureSolves) / static_cast<double>(run.steps);
    }));
    section.add(bars(results, "cpu_time", "CPU time (s)", [](const Run& run) { return run.cpuSeconds; }));
    for (const auto& [label, runs] : plottedGroups(results, curveKeys)) {
        if (runs.front()->spec.steps > 1) {
            Plot solves = againstTime(label, runs, "pressure_solves", "pressure solves a step", false);
            solves.settings = {"set yrange [0:*]", "set offsets 0, 0, graph 0.05, 0"};
            section.add(solves);
        }
        section.add(residualAgainstCorrection(label, runs));
    }
    return section;
}

Section angleSection(const Results& results) {
    Section section{"Against the angle"};
    Words varied = curveKeys;
    varied.insert(varied.end(), {"angle", "amplitude"});
    Table limits{"limits",
                 "How far each scheme converges",
                 {"Case", "Scheme", "Converges up to (°)", "First gives up at (°)", "How"}};
    std::vector<Plot> plots;
    for (auto [label, runs] : plottedGroups(results, varied)) {
        std::erase_if(runs, [](const Run* run) { return std::isnan(run->nonorthGlobal); });
        std::ranges::stable_sort(runs, {}, &Run::nonorthGlobal);
        if (runs.empty() || runs.front()->nonorthGlobal == runs.back()->nonorthGlobal) {
            continue;
        }
        plots.push_back(againstAngle(label, runs, "angle_cost", "linear iterations",
                                     [](const Run& run) { return static_cast<double>(run.linearIterations); }));
        plots.push_back(againstAngle(label, runs, "angle_error", "velocity error (m/s)",
                                     [](const Run& run) { return run.velocityError; }));
        for (const Curve& curve : plots.back().curves) {
            Row row{label, curve.title, "-", "-", "-"};
            for (const Run* run : runs) {
                if (curveTitle(*run) != curve.title || row[3].text != "-") {
                    continue;
                }
                const bool converged = run->isCompleted() && run->unconvergedLoops == 0;
                row[converged ? 2 : 3] = decimal(run->nonorthGlobal, 1);
                row[4] = converged ? "-" : run->isCompleted() ? "capped" : nameOf(run->status);
            }
            if (!curve.title.starts_with("fixed:")) {
                limits.rows.push_back(row);
            }
        }
    }
    section.add(limits);
    for (const Plot& plot : plots) {
        section.add(plot);
    }
    return section;
}

} // namespace vofcheck
