#include "reports/Sections.hpp"

#include "core/support/Errors.hpp"
#include "reports/Gnuplot.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace vofcheck {

namespace {

std::string fluidOf(const BudgetRun& run) {
    return run.caseName == "column" ? "still water" : "droplet";
}

/// The largest cause is first. One whose run diverged counts as the largest.
Table causeTable(const AuditFindings& audit) {
    std::vector<BudgetRun> runs = audit.budgetRuns;
    std::erase_if(runs, [](const BudgetRun& run) {
        return !isOneOf(run.purpose, {"correction", "gravity", "curvature", "linear solver", "numerics"});
    });
    std::ranges::stable_sort(runs, std::greater<>(),
                             [](const BudgetRun& run) { return std::fmin(run.speed, HUGE_VAL); });
    Table table{"causes",
                fmt::format("The largest speed in {} of {:.3g} s. Each cause is measured with the others removed",
                            counted(audit.steps, "step"), audit.deltaT),
                {"Cause", "Still water (m/s)", "Droplet (m/s)"}};
    for (const BudgetRun& run : runs) {
        auto row = std::ranges::find_if(table.rows, [&](const Row& each) { return each[0].text == run.purpose; });
        row = row != table.rows.end() ? row : table.rows.insert(row, {run.purpose, "-", "-"});
        (*row)[run.caseName == "column" ? 1 : 2] =
            run.status == Status::completed ? scientific(run.speed) : nameOf(run.status);
    }
    return table;
}

} // namespace

Section remedySection(const Results& results) {
    Section section{"What to change"};
    if (!results.audit || results.audit->advice.empty()) {
        return section;
    }
    for (const Paste& paste : results.audit->paste) {
        section.add(paste);
    }
    for (const std::string& sentence : std::span(results.audit->advice).subspan(1)) {
        section.say(sentence);
    }
    return section;
}

Section budgetSection(const Results& results) {
    Section section{"The causes"};
    if (!results.audit || results.audit->advice.empty()) {
        return section;
    }
    const AuditFindings& audit = *results.audit;
    Curve speeds{"", "2:1 with points pt 7 ps 1.1 lc rgb '#0072B2'"};
    Words rows;
    for (const BudgetRun& run : audit.budgetRuns) {
        if (run.speed > 0) {
            speeds.rows.push_back({static_cast<double>(rows.size()), run.speed});
            rows.push_back(run.purpose + ", " + fluidOf(run));
        }
    }
    Plot plot =
        rowPlot("finding", "What each cause leaves, and what the lines make of it", "largest speed (m/s)", rows);
    plot.settings.insert(plot.settings.end(), {"unset key", "set format x '%.0e'", "set xtics 100",
                                               "set offsets graph 0.04, graph 0.04, 0, 0"});
    plot.curves = {speeds};
    section.add(plot);
    section.add(causeTable(audit));
    section.say("Assumed: " + joined(audit.assumed, "; ") + ".");
    return section;
}

Section budgetDetails(const Results& results) {
    Section section{"Every speed that was measured", {}, false};
    Table table{"budget", "", {"Run", "Fluid", "Speed (m/s)"}};
    for (const BudgetRun& run : results.audit ? results.audit->budgetRuns : std::vector<BudgetRun>()) {
        table.rows.push_back(
            {run.purpose, fluidOf(run),
             scientific(run.speed) + (run.status == Status::completed ? "" : " (" + nameOf(run.status) + ")")});
    }
    section.add(table);
    return section;
}

Section auditSection(const Results& results) {
    Section section{"Correctors", {}, false};
    if (!results.audit) {
        return section;
    }
    const AuditFindings& audit = *results.audit;
    section.say(fmt::format("{} has {} cells. Its non-orthogonality is {:.1f}° at worst and {:.1f}° on average. The "
                            "interface was put at ({:.4g}).",
                            audit.caseFolder, audit.cells, audit.nonorthGlobal, audit.nonorthMean,
                            fmt::join(audit.site, " ")));
    section.say(
        fmt::format("To see where the mesh is bad, open {} in ParaView and show the field nonOrthogonality at time 0.",
                    audit.paraView));
    if (!audit.caseCorrectors) {
        section.say(fmt::format("The case's own setting was not run: {}. Give it with --correctors.",
                                audit.caseCorrectorsNote));
    }

    Table table{"audit",
                fmt::format("The correction alone, on the paper's fluids with prescribed forces, nOuterCorrectors {} "
                            "and nCorrectors {}",
                            audit.outerCorrectors, audit.innerCorrectors),
                {"Case", "Scheme", "nNonOrthogonalCorrectors", "Velocity (m/s)", "Limit (m/s)", "Balanced"}};
    const auto solvesOf = [](const AuditRun& run) {
        return parseNumber(replaced(run.scheme, "fixed:", "")).value_or(HUGE_VAL);
    };
    std::vector<AuditRun> runs = audit.runs;
    std::ranges::stable_sort(runs, {}, [&](const AuditRun& run) { return std::pair(run.caseName, solvesOf(run)); });
    for (const AuditRun& run : runs) {
        const double correctors = solvesOf(run) - 1;
        table.rows.push_back(
            {run.caseName, run.scheme,
             std::isinf(correctors)
                 ? "as needed"
                 : decimal(correctors, 0) + (audit.caseCorrectors == correctors ? " (the case's own)" : ""),
             run.status == Status::completed ? scientific(run.velocityError) : nameOf(run.status),
             scientific(run.limit), run.balanced ? Cell("yes", Verdict::pass) : Cell("no", Verdict::fail)});
    }
    section.add(table);
    return section;
}

} // namespace vofcheck
