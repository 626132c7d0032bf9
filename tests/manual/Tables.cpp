// The tables of the benchmarks and of the smaller studies.

#include "tests/manual/Manual.hpp"
#include "tests/manual/Markdown.hpp"

#include "plan/Settings.hpp"
#include "reports/StudyLines.hpp"

#include <fmt/format.h>

#include <cmath>

namespace vofcheck {

namespace {

/// Runs that fail are bold. The order follows in brackets.
std::string errorsOfLine(const Results& results, const Study& study, const StudyLine& line) {
    Words errors;
    for (std::size_t i = 0; i < line.errors.size(); ++i) {
        const Run& run = *results.find(line.runs[i]);
        const std::string error = run.isCompleted() ? twoDigits(line.errors[i]) : nameOf(run.status);
        errors.push_back(run.verdict == Verdict::fail ? "**" + error + "**" : error);
    }
    const bool isNoise = !study.hasOrder || (line.converges && line.errors.at(line.errors.size() - 2) <= study.floor);
    return fmt::format("{} ({})", joined(errors, " / "),
                       isNoise          ? "noise"
                       : line.converges ? fmt::format("{:.1f}", line.order)
                                        : "none");
}

/// Lines whose `key` has the value `second` go to the last column, and the others to the one before it.
std::string studyTable(const Words& files, const Words& titles, const char* key, const char* second,
                       const Words& cases) {
    std::vector<Words> rows{{"Case", "Mesh", "N", titles.at(0), titles.at(1)}};
    for (const std::string& file : files) {
        const Results results = storedResults("results/" + file);
        for (const Study& study : results.benchmarks) {
            for (const StudyLine& line : study.lines) {
                if (line.isPublished || !(cases.empty() || isOneOf(study.caseName, cases))) {
                    continue;
                }
                const RunSpec& spec = runsOfLine(results, line).front()->spec;
                rowOf(rows,
                      {"`" + study.caseName + "`", spec.mesh, fmt::format("{:g}", fmt::join(line.resolutions, " / "))})
                    .at(spec.values().value(key, Json()) == second ? 4 : 3) = errorsOfLine(results, study, line);
            }
        }
    }
    return markdownOf(rows);
}

/// Of OpenFOAM's own solver with each advection: the first check of each term, or the checks that are only measured.
std::string termTable(bool isJudged) {
    // These names lean on the check before them.
    const std::map<std::string, std::string> alone{
        {"its speed after one step (m/s)", "speed of still water on perturbMesh after one step (m/s)"},
        {"the first of them with linear convection", "error of a droplet 1e6 times as dense, with linear convection"},
        {"the first of them on perturbMesh", "error of a droplet 1e6 times as dense, on perturbMesh"}};
    std::vector<Words> rows{{"Term", isJudged ? "Its first check" : "Measured", "MULES", "isoAdvector"}};
    for (const TermResult& term : storedResults("results/rebuilt").terms) {
        for (const Check& check : term.checks) {
            if (isJudged ? &check == &term.checks.front() : check.criterion.empty()) {
                rowOf(rows, {"`" + term.term + "`", alone.contains(check.name) ? alone.at(check.name) : check.name})
                    .at(contains(term.solver, "MULES") ? 2 : 3) =
                    std::isnan(check.measured) ? "diverges" : twoDigits(check.measured);
            }
        }
    }
    return markdownOf(rows);
}

std::string schemeTable(const std::string& file) {
    const SchemeComparison comparison = storedResults("results/studies/" + file).comparison.value();
    std::vector<Words> rows{{"Case"}};
    for (const std::string& scheme : comparison.schemes) {
        if (scheme != comparison.baseline) {
            rows[0].push_back("`" + scheme + "`");
        }
    }
    const auto add = [&](const std::string& name, const SchemeStanding& standing) {
        const std::size_t column = std::ranges::find(rows[0], "`" + standing.scheme + "`") - rows[0].begin();
        if (standing.scheme != comparison.baseline) {
            rowOf(rows, {name}).at(column) =
                fmt::format("{:.2f}, {:.2f}{}", standing.ratio("linear_iterations"), standing.ratio("cpu_seconds"),
                            standing.balanced ? "" : ", not balanced");
        }
    };
    for (const SchemeInCase& row : comparison.rows) {
        add(row.caseLabel, row);
    }
    return markdownOf(rows);
}

std::string angleTable() {
    const Words schemes{"residual", "inexact", "anderson", "krylov", "auto"};
    std::vector<Words> rows{{"Splitting"}};
    for (const std::string& scheme : schemes) {
        rows[0].push_back("`" + scheme + "`");
    }
    // The suite lists the angles in rising order. A scheme that has given up once counts no further.
    Words givenUp;
    for (const Run& run : storedResults("results/studies/angles").runs) {
        const auto splitting = run.spec.textOf(keys::splitting);
        const std::string line = splitting + run.spec.scheme;
        if (run.spec.mesh != "shearMesh" || isOneOf(line, givenUp)) {
            continue;
        }
        if (run.isCompleted() && run.unconvergedLoops == 0) {
            rowOf(rows, {"`" + splitting + "`"})
                .at(1 + (std::ranges::find(schemes, run.spec.scheme) - schemes.begin())) =
                fmt::format("{:.0f}°", run.nonorthGlobal);
        } else {
            givenUp.push_back(line);
        }
    }
    return markdownOf(rows);
}

std::string speedTable() {
    std::vector<Words> rows{{"Case", "Ours", "Stock, GAMG", "Stock, `PCG`", "Stock, `fast`", "Ours with plicRDF"}};
    double ours = missing;
    for (const Run& run : storedResults("results/studies/speed").runs) {
        const RunSpec& spec = run.spec;
        Words& row = rowOf(
            rows, {fmt::format("{} on {}{}", spec.caseName, spec.mesh, spec.advection == "MULES" ? ", MULES" : "")});
        const auto linearSolver = spec.textOf(keys::linearSolver);
        if (spec.solver == builtinSolver) {
            row.at(spec.advection == "plicRDF" ? 5 : 1) = twoDigits(ours = run.cpuSeconds);
        } else {
            row.at(linearSolver == "GAMG"  ? 2
                   : linearSolver == "PCG" ? 3
                                           : 4) =
                fmt::format("{} ({:.1f})", twoDigits(run.cpuSeconds), run.cpuSeconds / ours);
        }
    }
    return markdownOf(rows);
}

std::string auditTable() {
    std::vector<Words> rows{{"Tutorial", "Worst angle", "Largest cause", "Fluid", "As it is", "With the lines"}};
    for (const fs::path& file : entriesOf(storedFolder() / "results/audits")) {
        const AuditFindings audit = storedResults("results/audits/" + file.stem().string()).audit.value();
        const auto both = [](double predicted, double real) { return twoDigits(predicted) + ", " + twoDigits(real); };
        const bool isDroplet = !std::isnan(audit.dropletSpeedBefore);
        rows.push_back({file.stem(), fmt::format("{:.0f}°", audit.nonorthGlobal), replaced(audit.dominant, "_", " "),
                        isDroplet ? "droplet" : "still water",
                        isDroplet ? both(audit.dropletSpeedBefore, audit.realDropletSpeedBefore)
                                  : both(audit.speedBefore, audit.realSpeedBefore),
                        isDroplet ? both(audit.dropletSpeedAfter, audit.realDropletSpeedAfter)
                                  : both(audit.speedAfter, audit.realSpeedAfter)});
    }
    return markdownOf(rows);
}

std::string restTable() {
    std::vector<Words> rows{{"Mesh", "Face centres", "`interface`"}};
    for (const Run& run : storedResults("results/studies/gravity").runs) {
        rowOf(rows, {run.spec.mesh}).at(run.spec[keys::gravity] == "interface" ? 2 : 1) =
            run.isCompleted() ? twoDigits(run.peakVelocityError) : nameOf(run.status);
    }
    return markdownOf(rows);
}

std::string driftTable() {
    std::vector<Words> rows{{"Solver", "Mesh", "`computed`", "`fitted`", "`fitted`, ten times as long"}};
    for (const Run& run : storedResults("results/studies/drift").runs) {
        const bool isFitted = run.spec[keys::curvature] == "fitted";
        const bool isLong = run.spec.steps > paperSteps;
        if (isFitted || !isLong) {
            rowOf(rows, {run.spec.advection == "MULES" ? "`interFoam`" : "`interIsoFoam`", run.spec.mesh})
                .at(!isFitted ? 2
                    : isLong  ? 4
                              : 3) =
                run.isCompleted() ? twoDigits(run.quantities.at("peak_velocity_error")) : nameOf(run.status);
        }
    }
    return markdownOf(rows);
}

std::string keyTable() {
    std::vector<Words> rows{{"Key", "Values", "Default", "Applies to", "Meaning"}};
    for (const KeyRow* key : allKeys()) {
        rows.push_back({"`" + key->name + "`", key->values.words,
                        key->fallback.is_null() ? "" : plainText(key->fallback),
                        key->scope == Scope::any ? "" : scopeOf(*key), key->help});
    }
    return markdownOf(rows);
}

} // namespace

std::map<std::string, std::string> manualTables() {
    const Results recorded = storedResults("recorded");
    const Results authors = storedResults("results/studies/interFlow");
    const Words curvatures{"`computed`", "`fitted`"};
    return {{"keys", keyTable()},
            {"paper", paperTable(recorded)},
            {"claims", claimTable(recorded, authors)},
            {"authors", authorsTable(recorded, authors)},
            {"ceilings", ceilingTable()},
            {"cost", costTable(recorded)},
            {"size", sizeTable(recorded)},
            {"cubes", studyTable({"benchmarks"}, curvatures, "curvature", "fitted", {})},
            {"meshes", studyTable({"perturbed", "triangles", "polyhedra"}, curvatures, "curvature", "fitted", {})},
            {"gravity", studyTable({"benchmarks", "perturbed", "gravity"}, {"Face centres", "`interface`"}, "gravity",
                                   "interface", {"gravityWave"})},
            {"rest", restTable()},
            {"drift", driftTable()},
            {"terms", termTable(true)},
            {"limits", termTable(false)},
            {"schemes", schemeTable("schemes")},
            {"longer", schemeTable("longer")},
            {"angles", angleTable()},
            {"speed", speedTable()},
            {"audits", auditTable()}};
}

} // namespace vofcheck
