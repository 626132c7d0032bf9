#include "reports/Gnuplot.hpp"
#include "reports/Guide.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace vofcheck {

namespace {

struct PaperError {
    const char* name;
    const char* axis;
    double PublishedRun::*published;
    double Run::*ours;
    double Run::*ceiling;
};

Plot besideThePaper(const Results& results, const PublishedRun& like, const PaperError& error) {
    Plot plot{
        fmt::format("paper_{}_{}_{}", error.name, safeName(like.caseName), safeName(like.mesh)),
        fmt::format("{} on {}: the {} at the end. Hollow points are the paper's", like.caseName, like.mesh, error.axis),
        "cells per edge, N",
        error.axis,
        {"set logscale y", "set format y '%.0e'", "set xtics 30", "set xrange [25:95]", "set key font ',11'"}};
    Curve ceiling{"ceiling", "1:2 with lines lw 5 lc rgb '#cccccc'"};
    const Words schemes{"residual", "fixed:1", "fixed:2", "fixed:10"};
    for (std::size_t i = 0; i < schemes.size(); ++i) {
        // The paper's points are the hollow form of ours. Ours shrink, so that those which coincide still show.
        constexpr std::array filled{7, 5, 9, 13};
        const std::string style = replaced(curveStyle(i, "lines"), "with lines", "with linespoints");
        Curve ours{schemes[i],
                   fmt::format("{} pt {} ps {:.1f}", style, filled.at(i), 1.1 - 0.2 * static_cast<double>(i))};
        Curve paper{"", fmt::format("{} pt {} ps 1.2", replaced(replaced(style, "dt 1", "dt 2"), "lw 3", "lw 1.3"),
                                    filled.at(i) - 1)};
        for (const PublishedRun& row : results.paper->runs) {
            if (row.caseName != like.caseName || row.mesh != like.mesh || row.scheme != schemes[i] ||
                row.gradient != "gauss" || row.advection == "MULES") {
                continue;
            }
            const auto cells = static_cast<double>(row.resolution);
            paper.rows.push_back({cells, row.*error.published});
            const auto run =
                std::ranges::find_if(results.runs, [&](const Run& each) { return row.isTwinOf(each.spec); });
            if (run != results.runs.end()) {
                ours.rows.push_back({cells, (*run).*error.ours});
                ceiling.rows = {{25, (*run).*error.ceiling}, {95, (*run).*error.ceiling}};
            }
        }
        plot.curves.insert(plot.curves.end(), {ours, paper});
    }
    plot.curves.insert(plot.curves.begin(), ceiling);
    return plot;
}

} // namespace

std::vector<Plot> paperPlots(const Results& results) {
    const PaperError errors[] = {
        {"velocity", "velocity error (m/s)", &PublishedRun::velocityError, &Run::velocityError, &Run::velocityCeiling},
        {"jump", "pressure-jump error", &PublishedRun::pressureJumpError, &Run::pressureJumpError,
         &Run::pressureJumpCeiling}};
    std::vector<Plot> plots;
    Words drawn;
    for (const PublishedRun& row : results.paper ? results.paper->runs : std::vector<PublishedRun>()) {
        if (!isOneOf(row.caseName + row.mesh, drawn)) {
            drawn.push_back(row.caseName + row.mesh);
            for (const PaperError& error : errors) {
                plots.push_back(besideThePaper(results, row, error));
            }
        }
    }
    return plots;
}

} // namespace vofcheck
