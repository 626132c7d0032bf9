#include "reports/Gnuplot.hpp"
#include "reports/Sections.hpp"

#include <fmt/format.h>

namespace vofcheck {

Section trendSection(const std::vector<Results>& series) {
    Section section{"Trends", {}, false};
    if (series.size() < 2) {
        return section;
    }
    Table table{
        "trend", "The results, in the order given", {"Number", "Date", "Commit", "OpenFOAM", "Passed", "Failed"}};
    for (const Results& results : series) {
        const auto fact = [&](const char* key) { return plainText(results.environment.value(key, Json("-"))); };
        table.rows.push_back(
            {std::to_string(table.rows.size() + 1),
             fact("date"),
             fact("commit"),
             fact("openfoam"),
             std::to_string(results.count(Verdict::pass)),
             {std::to_string(results.count(Verdict::fail)), results.hasFailed() ? nameOf(Verdict::fail) : ""}});
    }
    section.add(table);

    const std::tuple<const char*, const char*, double (*)(const Run&)> quantities[] = {
        {"velocity", "velocity error (m/s)", [](const Run& run) { return run.velocityError; }},
        {"iterations", "linear iterations", [](const Run& run) { return static_cast<double>(run.linearIterations); }},
        {"cpu", "CPU time (s)", [](const Run& run) { return run.cpuSeconds; }}};
    RunGroups groups = groupRuns(series.back(), {"scheme"});
    groups.resize(std::min(groups.size(), mostGroups));
    for (const auto& [label, runs] : groups) {
        for (const auto& [name, axis, value] : quantities) {
            const bool logarithmic = std::string_view(name) == "velocity";
            Plot plot{fmt::format("trend_{}_{}", name, runs[0]->spec.id()),
                      fmt::format("{}: {}", label, axis),
                      "results, by number",
                      axis,
                      {logarithmic ? "set logscale y; set format y '%.0e'" : "set yrange [0:*]",
                       fmt::format("set xtics {}", 1 + series.size() / 15),
                       fmt::format("set xrange [0.8:{}.2]", series.size())},
                      {},
                      {},
                      300};
            for (const Run* latest : runs) {
                Curve curve{latest->spec.scheme, curveStyle(plot.curves.size(), "linespoints")};
                for (std::size_t i = 0; i < series.size(); ++i) {
                    const Run* run = series[i].find(latest->spec.id());
                    if (run != nullptr && run->isCompleted() && (!logarithmic || value(*run) > 0)) {
                        curve.rows.push_back({static_cast<double>(i + 1), value(*run)});
                    }
                }
                plot.curves.push_back(curve);
            }
            section.add(plot);
        }
    }
    return section;
}

} // namespace vofcheck
