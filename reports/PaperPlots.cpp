// Our errors beside the published ones.
#include "reports/Gnuplot.hpp"
#include "reports/Guide.hpp"
#include "reports/Sections.hpp"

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

const std::array<PaperError, 2> paperErrors{
    {{"velocity", "velocity error (m/s)", &PublishedRun::velocityError, &Run::velocityError, &Run::velocityCeiling},
     {"jump", "pressure-jump error", &PublishedRun::pressureJumpError, &Run::pressureJumpError,
      &Run::pressureJumpCeiling}}};

Plot againstThePaper(const Results& results, const PaperError& error) {
    Plot plot{fmt::format("against_paper_{}", error.name),
              fmt::format("The last {} of each run. A filled point should lie on the line. A hollow one is noise, and "
                          "need only be small",
                          error.axis),
              fmt::format("the paper's {}", error.axis),
              "here",
              {"set logscale xy", "set format xy '%.0e'", "set xtics 100", "set ytics 100", "set key font ',11'"}};
    plot.curves = {{"", "1:2 with lines lw 1.5 lc rgb '#999999'"},
                   {"under the ceiling in the paper", "1:2 with points pt 6 ps 0.8 lc rgb '#009E73'"},
                   {"over it", "1:2 with points pt 7 ps 0.8 lc rgb '#0072B2'"},
                   {"a run that misses", "1:2 with points pt 13 ps 1.2 lc rgb '#D55E00'"}};
    for (const PublishedRun& row : results.paper->runs) {
        if (const Run* run = results.find(row); run != nullptr && run->*error.ours > 0) {
            const double published = row.*error.published;
            const std::size_t kind = run->verdict != Verdict::pass ? 3 : published > run->*error.ceiling ? 2 : 1;
            plot.curves[kind].rows.push_back({published, run->*error.ours});
            plot.curves[0].rows.push_back({published, published});
        }
    }
    std::ranges::sort(plot.curves[0].rows);
    return plot;
}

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
            if (const Run* run = results.find(row)) {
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
    std::vector<Plot> plots;
    Words drawn;
    for (const PublishedRun& row : results.paper ? results.paper->runs : std::vector<PublishedRun>()) {
        if (!isOneOf(row.caseName + row.mesh, drawn)) {
            drawn.push_back(row.caseName + row.mesh);
            for (const PaperError& error : paperErrors) {
                plots.push_back(besideThePaper(results, row, error));
            }
        }
    }
    return plots;
}

Section paperOverview(const Results& results) {
    Section section{"These runs against the paper's", {}, false};
    for (const PaperError& error : paperErrors) {
        section.add(results.paper ? againstThePaper(results, error) : Plot());
    }
    return section;
}

std::string paperFinding(const Results& results) {
    Series factors;
    Series noise;
    Series publishedNoise;
    for (const PublishedRun& row : results.paper ? results.paper->runs : std::vector<PublishedRun>()) {
        const Run* run = results.find(row);
        if (run == nullptr || !run->isCompleted()) {
            continue;
        }
        if (row.velocityError > run->velocityCeiling) {
            factors.push_back(run->velocityError / row.velocityError);
        } else {
            noise.push_back(run->velocityError);
            publishedNoise.push_back(row.velocityError);
        }
    }
    Words sentences;
    if (!factors.empty()) {
        sentences.push_back(fmt::format("In {} with too few solves, the last speed is {} to {} times the paper's.",
                                        counted(factors.size(), "run"), ratio(std::ranges::min(factors)),
                                        ratio(std::ranges::max(factors))));
    }
    if (!noise.empty()) {
        sentences.push_back(
            fmt::format("In {} that the paper ends at rest, it is at most {:.1e} m/s, for the paper's {:.1e}.",
                        counted(noise.size(), "run"), std::ranges::max(noise), std::ranges::max(publishedNoise)));
    }
    return joined(sentences, " ");
}

} // namespace vofcheck
