#include "reports/Gnuplot.hpp"
#include "reports/Sections.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {

Cell outcomeCell(const SchemeStanding& row) {
    const std::string text = nameOf(row.outcome);
    return row.wins() ? Cell(text, Verdict::pass) : row.loses() ? Cell(text, Verdict::fail) : Cell(text);
}

std::string withSpread(const SchemeInCase& row, const std::string& cost, double spread) {
    const std::string value = ratio(row.ratio(cost));
    return row.repeats > 1 && value != "-" ? fmt::format("{} ±{:.0f}%", value, 50 * spread) : value;
}

Plot accuracyAgainstCost(const SchemeComparison& comparison) {
    Plot plot{"accuracy_against_cost",
              "Accuracy against cost: one point for each case. For a moving fluid the error is relative to a tightly "
              "converged run.",
              "CPU time in the pressure loop over the baseline's",
              "velocity error",
              {"set logscale y", "set format y '%.0e'", "set xrange [0:*]", "set offsets 0, graph 0.03, 0, 0"}};
    for (const std::string& scheme : comparison.schemes) {
        Curve curve{scheme, curveStyle(plot.curves.size(), "points")};
        for (const SchemeInCase& row : comparison.rows) {
            if (row.scheme == scheme && row.error > 0) {
                curve.rows.push_back({row.ratio("pressure_loop_seconds"), row.error});
            }
        }
        plot.curves.push_back(curve);
    }
    return plot;
}

} // namespace

Section comparisonSection(const Results& results) {
    Section section{"Schemes compared"};
    if (!results.comparison) {
        return section;
    }
    const SchemeComparison& comparison = *results.comparison;
    Table cases{"comparison",
                fmt::format("Ratios to {}. Times are medians, with half the range of the repeats; the rate is the "
                            "residual's fall per correction",
                            comparison.baseline),
                {"Case", "Scheme", "Balanced", "Error", "Error ratio", "Solves", "Iterations", "CPU", "Pressure loop",
                 "Rate", "Outcome"}};
    for (const SchemeInCase& row : comparison.rows) {
        const auto of = [&](const char* name) { return ratio(row.ratio(name)); };
        cases.rows.push_back({row.caseLabel, row.scheme,
                              row.balanced                      ? "yes"
                              : row.status == Status::completed ? "no"
                                                                : nameOf(row.status),
                              scientific(row.error), of("error"), of("pressure_solves"), of("linear_iterations"),
                              withSpread(row, "cpu_seconds", row.cpuSpread),
                              withSpread(row, "pressure_loop_seconds", row.pressureLoopSpread),
                              ratio(row.convergenceRate), outcomeCell(row)});
    }
    Table overall{
        "overall",
        fmt::format("Overall, as geometric means. The cost that decides is {}", replaced(comparison.cost, "_", " ")),
        {"Scheme", "Balanced in all", "Solves", "Iterations", "CPU", "Pressure loop", "Outcome"}};
    for (const SchemeStanding& row : comparison.overall) {
        const auto of = [&](const char* name) { return ratio(row.ratio(name)); };
        overall.rows.push_back({row.scheme,
                                row.balanced                      ? "yes"
                                : row.outcome == Standing::notRun ? "-"
                                                                  : "no",
                                of("pressure_solves"), of("linear_iterations"), of("cpu_seconds"),
                                of("pressure_loop_seconds"), outcomeCell(row)});
    }
    section.add(cases);
    section.add(overall);
    section.add(accuracyAgainstCost(comparison));
    return section;
}

} // namespace vofcheck
