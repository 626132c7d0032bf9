#include "reports/Gnuplot.hpp"
#include "reports/Sections.hpp"

#include "core/results/ResultsFile.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {

Cell outcomeCell(const Json& row) {
    const std::string outcome = row.at("outcome");
    return {outcome, outcome.starts_with("wins") ? verdict::pass : outcome.starts_with("loses") ? verdict::fail : ""};
}

std::string withSpread(const Json& row, const std::string& name) {
    const std::string value = ratio(numberIn(row.at("ratios"), name + "_seconds"));
    return row.at("repeats") > 1 && value != "-"
               ? fmt::format("{} ±{:.0f}%", value, 50 * numberIn(row, name + "_spread"))
               : value;
}

Plot accuracyAgainstCost(const Json& comparison) {
    Plot plot{"accuracy_against_cost",
              "Accuracy against cost: one point for each case. For a moving fluid the error is relative to a tightly "
              "converged run.",
              "CPU time in the pressure loop over the baseline's",
              "velocity error",
              {"set logscale y", "set format y '%.0e'", "set xrange [0:*]", "set offsets 0, graph 0.03, 0, 0"}};
    for (const std::string scheme : comparison.at("schemes")) {
        Curve curve{scheme, curveStyle(plot.curves.size(), "points")};
        for (const Json& row : comparison.at("rows")) {
            if (row.at("scheme") == scheme && numberIn(row, "error") > 0) {
                curve.rows.push_back({numberIn(row.at("ratios"), "pressure_loop_seconds"), numberIn(row, "error")});
            }
        }
        plot.curves.push_back(curve);
    }
    return plot;
}

} // namespace

Section comparisonSection(const Results& results) {
    Section section{"Schemes compared"};
    const Json& comparison = results.comparison;
    if (comparison.is_null()) {
        return section;
    }
    const std::string baseline = comparison.at("baseline");
    Table cases{"comparison",
                fmt::format("Ratios to {}. Times are medians, with half the range of the repeats; the rate is the "
                            "residual's fall per correction",
                            baseline),
                {"Case", "Scheme", "Balanced", "Error", "Error ratio", "Solves", "Iterations", "CPU", "Pressure loop",
                 "Rate", "Outcome"}};
    for (const Json& row : comparison.at("rows")) {
        const auto of = [&](const char* name) { return ratio(numberIn(row.at("ratios"), name)); };
        cases.rows.push_back({plainText(row.at("case")), plainText(row.at("scheme")),
                              row.at("balanced")                ? "yes"
                              : row.at("status") == "completed" ? "no"
                                                                : plainText(row.at("status")),
                              scientific(numberIn(row, "error")), of("error"), of("pressure_solves"),
                              of("linear_iterations"), withSpread(row, "cpu"), withSpread(row, "pressure_loop"),
                              ratio(numberIn(row, "convergence_rate")), outcomeCell(row)});
    }
    Table overall{"overall",
                  fmt::format("Overall, as geometric means. The cost that decides is {}",
                              replaced(plainText(comparison.at("cost")), "_", " ")),
                  {"Scheme", "Balanced in all", "Solves", "Iterations", "CPU", "Pressure loop", "Outcome"}};
    for (const Json& row : comparison.at("overall")) {
        const auto of = [&](const char* name) { return ratio(numberIn(row.at("ratios"), name)); };
        overall.rows.push_back({plainText(row.at("scheme")), row.at("balanced") ? "yes" : "no", of("pressure_solves"),
                                of("linear_iterations"), of("cpu_seconds"), of("pressure_loop_seconds"),
                                outcomeCell(row)});
    }
    section.add(cases);
    section.add(overall);
    section.add(accuracyAgainstCost(comparison));
    return section;
}

} // namespace vofcheck
