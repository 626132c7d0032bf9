#include "reports/Sections.hpp"

#include "core/results/ResultsFile.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace vofcheck {

Section auditSection(const Results& results) {
    Section section{"Audit"};
    const Json& audit = results.audit;
    if (audit.is_null()) {
        return section;
    }
    section.say(fmt::format("{} has {} cells. Its non-orthogonality is {:.1f}° at worst and {:.1f}° on average. The "
                            "interface was put at ({:.4g}).",
                            plainText(audit.at("case")), plainText(audit.at("cells")),
                            numberIn(audit, "nonorth_global"), numberIn(audit, "nonorth_mean"),
                            fmt::join(audit.at("site").get<Series>(), " ")));
    section.say(
        fmt::format("To see where the mesh is bad, open {} in ParaView and show the field nonOrthogonality at time 0.",
                    plainText(audit.at("paraview"))));
    const Json& own = audit.at("case_correctors");
    if (own.is_null()) {
        section.say(fmt::format("The case's own setting was not run: {}. Give it with --correctors.",
                                plainText(audit.at("case_correctors_note"))));
    }

    Table table{"audit",
                fmt::format("Spurious velocity with nOuterCorrectors {} and nCorrectors {}",
                            plainText(audit.at("outer_correctors")), plainText(audit.at("inner_correctors"))),
                {"Case", "Scheme", "nNonOrthogonalCorrectors", "Velocity (m/s)", "Limit (m/s)", "Balanced"}};
    const auto solvesOf = [](const Json& run) {
        return parseNumber(replaced(plainText(run.at("scheme")), "fixed:", "")).value_or(HUGE_VAL);
    };
    std::vector<Json> runs = audit.at("runs");
    std::ranges::stable_sort(runs, {},
                             [&](const Json& run) { return std::pair(plainText(run.at("case")), solvesOf(run)); });
    for (const Json& run : runs) {
        const double correctors = solvesOf(run) - 1;
        table.rows.push_back({plainText(run.at("case")), plainText(run.at("scheme")),
                              std::isinf(correctors)
                                  ? "as needed"
                                  : decimal(correctors, 0) + (own == correctors ? " (the case's own)" : ""),
                              run.at("status") == "completed" ? scientific(numberIn(run, "velocity_error"))
                                                              : plainText(run.at("status")),
                              scientific(numberIn(run, "limit")),
                              run.at("balanced") ? Cell("yes", verdict::pass) : Cell("no", verdict::fail)});
    }
    section.add(table);
    return section;
}

} // namespace vofcheck
