#include "reports/Sections.hpp"

#include "core/support/Errors.hpp"

#include <algorithm>
#include <cmath>

namespace vofcheck {

Section auditSection(const Results& results) {
    Section section{"Audit"};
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
                fmt::format("Spurious velocity with nOuterCorrectors {} and nCorrectors {}", audit.outerCorrectors,
                            audit.innerCorrectors),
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
