// The paper's figures, drawn from a campaign's runs under the paper's numbers. Its first three are sketches.
#include "reports/Gnuplot.hpp"
#include "reports/Plots.hpp"
#include "reports/Sections.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace vofcheck {

namespace {

/// The runs of one figure, at any resolution.
struct Subject {
    std::string caseName;
    std::string mesh; ///< By the paper's name.
    Words schemes;
    std::string gradient = "gauss";
    bool usesMules = false;

    std::vector<const Run*> runsIn(const Results& results, int resolution) const {
        std::vector<const Run*> runs;
        for (const PublishedRun& row : results.paper->runs) {
            const Run* run = has(*results.paper, row) && row.resolution == resolution ? results.find(row) : nullptr;
            if (run != nullptr) {
                runs.push_back(run);
            }
        }
        return runs;
    }

    bool has(const Paper& paper, const PublishedRun& row) const {
        return row.caseName == caseName && paper.nameOfMesh(row.mesh) == mesh && isOneOf(row.scheme, schemes) &&
               row.gradient == gradient && (row.advection == "MULES") == usesMules;
    }
};

/// `number` is such as "5b".
void addFigure(Section& section, const std::string& number, Plot plot) {
    plot.name = "figure" + number;
    plot.caption = fmt::format("Figure {}. {}", number, plot.caption);
    section.add(std::move(plot));
}

std::string panel(int figure, std::size_t index) {
    return fmt::format("{}{}", figure, static_cast<char>('a' + index));
}

void addMeshes(Section& section, const Results& results) {
    const Words order{"blockMesh", "perturbMesh", "polyMesh"};
    for (std::size_t i = 0; i < order.size(); ++i) {
        for (const auto& [name, mesh] : results.meshes.items()) {
            if (results.paper->nameOfMesh(plainText(mesh.at("mesh"))) == order[i]) {
                addFigure(section, panel(4, i), meshPlot(name, mesh));
                break;
            }
        }
    }
}

const Subject costly{"droplet", "perturbMesh", {"residual", "fixed:10"}};

Plot solvesAgainstTime(const Results& results) {
    Plot plot{"",
              "The droplet on perturbMesh: pressure solves in each step",
              "time (s)",
              "solves a step",
              {"set yrange [0:*]", "set offsets 0, 0, graph 0.05, 0", "set key font ',11'"}};
    for (const int resolution : Paper::resolutions) {
        for (const Run* run : costly.runsIn(results, resolution)) {
            Curve curve = againstTime("", {run}, "pressure_solves", "", false).curves.at(0);
            curve.title = fmt::format("{} N={}", run->spec.scheme, resolution);
            curve.style = replaced(curveStyle(plot.curves.size()), "lw 3", "lw 1.3");
            plot.curves.push_back(curve);
        }
    }
    return plot;
}

/// Two bars for each resolution, with their values.
Plot barsByResolution(const Results& results, const std::string& axis, double (*value)(const Run&)) {
    Plot plot{"",
              "The droplet on perturbMesh: " + axis,
              "cells per edge, N",
              axis,
              {"set xtics 30", "set xrange [15:105]", "set yrange [0:*]", "set offsets 0, 0, graph 0.1, 0",
               "set style fill solid 0.85 noborder", "set boxwidth 10"}};
    plot.curves = {{"residual", "1:2 with boxes lc rgb '#0072B2'"},
                   {"fixed:10", "1:2 with boxes lc rgb '#CC79A7'"},
                   {"", "1:2:(sprintf('%.4g', $2)) with labels offset 0,0.6 font ',11'"}};
    for (const int resolution : Paper::resolutions) {
        for (const Run* run : costly.runsIn(results, resolution)) {
            const bool isFixed = run->spec.fixedSolves() > 0;
            const Series bar{resolution + (isFixed ? 5.0 : -5.0), run->isCompleted() ? value(*run) : missing};
            plot.curves[isFixed ? 1 : 0].rows.push_back(bar);
            plot.curves[2].rows.push_back(bar);
        }
    }
    return plot;
}

void addHistories(Section& section, const Results& results, int figure, const Subject& subject) {
    for (std::size_t i = 0; i < Paper::resolutions.size(); ++i) {
        const std::vector<const Run*> runs = subject.runsIn(results, Paper::resolutions.at(i));
        if (runs.empty()) {
            continue;
        }
        const std::string label = fmt::format("The {} on {} at N = {}{}{}", subject.caseName, runs[0]->spec.mesh,
                                              runs[0]->spec.resolution, subject.usesMules ? ", with MULES" : "",
                                              subject.gradient == "gauss" ? "" : ", with the least-squares gradient");
        Plot plot = againstTime(label, runs, "velocity_error", "velocity error (m/s)", true);
        Curve ends{"the paper's last step", "1:2 with points pt 6 ps 1.2 lc rgb '#000000'"};
        for (const PublishedRun& row : results.paper->runs) {
            const Run* run = subject.has(*results.paper, row) ? results.find(row) : nullptr;
            if (std::ranges::count(runs, run) > 0) {
                ends.rows.push_back({run->deltaT * paperSteps, row.velocityError});
            }
        }
        plot.curves.push_back(ends);
        plot.settings.emplace_back("set key font ',11'");
        addFigure(section, panel(figure, i), plot);
    }
}

/// The paper has N = 60. Both panels have one scale.
void addArrows(Section& section, const Results& results, int figure, const std::string& caseName) {
    for (const int resolution : {60, 30, 90}) {
        const auto runs = Subject{caseName, "perturbMesh", {"residual", "fixed:1"}}.runsIn(results, resolution);
        double fastest = 0;
        for (const Run* run : runs) {
            fastest = std::max(fastest, fastestArrow(*run));
        }
        if (!(fastest > 0)) {
            continue;
        }
        for (const Run* run : runs) {
            Plot plot = arrowPlot(
                *run, fmt::format("The {} on perturbMesh at N = {}, with {}", caseName, resolution, run->spec.scheme),
                fastest);
            plot.caption += " Both panels have one scale.";
            addFigure(section, panel(figure, run->spec.fixedSolves()), plot);
        }
        return;
    }
}

} // namespace

Section paperFigures(const Results& results) {
    Section section{"The paper's figures", {}, false};
    if (!results.paper) {
        return section;
    }
    const Words schemes{"residual", "fixed:1", "fixed:2", "fixed:10"};
    addMeshes(section, results);
    addFigure(section, "5a", solvesAgainstTime(results));
    addFigure(section, "5b", barsByResolution(results, "mean solves a step", [](const Run& run) {
                  return static_cast<double>(run.pressureSolves) / static_cast<double>(run.steps);
              }));
    addFigure(section, "5c", barsByResolution(results, "CPU time (s)", [](const Run& run) { return run.cpuSeconds; }));
    addHistories(section, results, 6, {"droplet", "perturbMesh", schemes});
    addArrows(section, results, 7, "droplet");
    addArrows(section, results, 8, "column");
    addHistories(section, results, 9, {"droplet", "perturbMesh", schemes, "leastSquares"});
    addHistories(section, results, 10, {"droplet", "perturbMesh", schemes, "gauss", true});
    addHistories(section, results, 11, {"column", "perturbMesh", schemes});
    addHistories(section, results, 12, {"column", "polyMesh", schemes});
    return section;
}

} // namespace vofcheck
