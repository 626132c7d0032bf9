#include "reports/Sections.hpp"

#include "core/results/ResultsFile.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace vofcheck {

RunGroups groupRuns(const Results& results, const Words& varied) {
    const RunNames names(results.runs);
    RunGroups groups;
    std::map<std::string, std::size_t> places;
    for (const Run& run : results.runs) {
        const std::string label = names.of(run.spec, varied);
        if (places.emplace(label, groups.size()).second) {
            groups.emplace_back(label, std::vector<const Run*>());
        }
        groups[places.at(label)].second.push_back(&run);
    }
    return groups;
}

Section runSection(const Results& results) {
    Section section{"Runs"};
    section.onTerminal =
        !results.isBenchmarkSet() && !results.paper && !results.comparison && !results.audit && results.terms.empty();
    section.isFolded = !section.onTerminal;
    const RunNames names(results.runs);
    Table table{"runs",
                "Errors at the last step" + (names.shared().empty() ? "" : ". All runs have " + names.shared()),
                {"Run", "Angle (°)", "Velocity (m/s)", "Pressure jump", "Solves", "Iterations", "CPU (s)", "Verdict",
                 "Expected", "Whose loop"}};
    table.pageOnlyColumns = 1;
    Table diagnostics{
        "diagnostics", "What the schemes logged", {"Run", "Name", "Count", "Mean", "Least", "Most", "Last"}};
    diagnostics.onTerminal = false;
    for (const Run& run : results.runs) {
        const std::string state = !run.isCompleted()         ? nameOf(run.status)
                                  : run.unconvergedLoops > 0 ? "capped"
                                  : run.reused               ? "reused"
                                                             : "";
        table.rows.push_back(
            {names.of(run.spec),
             decimal(run.nonorthGlobal, 2),
             scientific(run.velocityError),
             scientific(run.pressureJumpError),
             std::to_string(run.pressureSolves),
             std::to_string(run.linearIterations),
             decimal(run.cpuSeconds, 1),
             {nameOf(run.verdict) + (state.empty() || state == "failed" ? "" : " (" + state + ")"), run.verdict},
             expectationOf(run),
             run.corrector ? nameOf(*run.corrector) : "-"});
        for (const auto& [name, values] : run.diagnostics.items()) {
            diagnostics.rows.push_back({names.of(run.spec), name, decimal(numberIn(values, "count"), 0),
                                        scientific(numberIn(values, "mean")), scientific(numberIn(values, "min")),
                                        scientific(numberIn(values, "max")), scientific(numberIn(values, "last"))});
        }
    }
    for (const std::string& id : results.notRun) {
        table.rows.push_back({id, "-", "-", "-", "-", "-", "-", {"not run", "muted"}, "-", "-"});
    }
    table.pageOnlyRows = results.notRun.size();
    section.add(table);
    Words cases;
    for (const Run& run : results.runs) {
        if (const std::string& name = run.spec.caseName; !isOneOf(name, cases) && !names.sharedIn(name).empty()) {
            section.say(fmt::format("The runs of {} have {}.", cases.emplace_back(name), names.sharedIn(name)));
        }
    }
    section.add(diagnostics);
    const auto keepsOwnPhysics = [](const Run& run) {
        return run.stock && (run.spec[keys::curvature] == "computed" || run.spec[keys::gravity] == "faceCentres");
    };
    if (std::ranges::any_of(results.runs, keepsOwnPhysics)) {
        section.say(
            "Computed curvature and gravity at face centres cause currents that no corrector removes. The paper "
            "prescribes both forces, so runs with a solver's own are not compared with its tables.");
    }
    if (std::ranges::any_of(results.runs, [](const Run& run) { return !run.atRest; })) {
        section.say("Where the fluid moves, the velocity shown is its largest speed, not an error.");
    }
    return section;
}

Section checkSection(const Results& results) {
    const RunNames names(results.runs);
    Section section{"Checks", {}, false};
    Table table{"checks", "All that was asked of each run", {"Run", "Check", "Measured", "Wanted", "Verdict"}};
    for (const Run& run : results.runs) {
        for (const Check& check : run.checks) {
            table.rows.push_back({names.of(run.spec), names.within(check.name),
                                  std::isnan(check.measured) ? "-" : fmt::format("{:.5g}", check.measured),
                                  check.criterion, check.verdict});
        }
    }
    section.add(table);
    return section;
}

Section solverSection(const Results& results) {
    Section section{"Solvers side by side"};
    section.onTerminal = !results.isBenchmarkSet();
    section.isFolded = !section.onTerminal;
    Table table{"solvers",
                "The same case under each solver; ratios are to the first",
                {"Case", "Solver", "Velocity (m/s)", "Ratio", "Iterations", "CPU (s)", "CPU ratio"}};
    for (const auto& [label, runs] : groupRuns(results, {"solver", "linear_solver"})) {
        for (const Run* run : runs.size() > 1 ? runs : std::vector<const Run*>()) {
            const bool whole = run->isCompleted() && runs[0]->isCompleted();
            table.rows.push_back({label,
                                  run->spec.solver + (run->spec[keys::linearSolver] != LinearSolver::gamg
                                                          ? ", " + run->spec.textOf(keys::linearSolver)
                                                          : ""),
                                  run->isCompleted() ? scientific(run->velocityError) : nameOf(run->status),
                                  ratio(run->velocityError / runs[0]->velocityError),
                                  std::to_string(run->linearIterations), decimal(run->cpuSeconds, 1),
                                  ratio(whole ? run->cpuSeconds / runs[0]->cpuSeconds : missing)});
        }
    }
    section.add(table);
    return section;
}

Section changeSection(const std::string& baseline, const Results& results) {
    const RunNames names(results.runs);
    const std::vector<Change>& changes = results.changes;
    const RunsById runs = results.byId();
    Section section{"Against the baseline"};
    Table table{"changes", "Changes since " + baseline, {"Run", "Quantity", "Before", "After", "Change"}};
    for (const Change& change : changes) {
        const Verdict tone = change.kind == ChangeKind::regression ? Verdict::fail
                             : change.kind == ChangeKind::warning  ? Verdict::knownDeviation
                                                                   : Verdict::pass;
        table.rows.push_back({runs.contains(change.run) ? names.of(runs.at(change.run)->spec) : change.run,
                              change.quantity,
                              change.before,
                              change.after,
                              {nameOf(change.kind), tone}});
    }
    section.add(table);
    if (changes.empty() && !baseline.empty()) {
        section.say(fmt::format("Nothing has changed beyond noise since {}.", baseline));
    }
    return section;
}

Section librarySection(const Results& results) {
    std::map<std::string, std::size_t> runsByPath;
    for (const Run& run : results.runs) {
        for (const LoadedLibrary& library : run.libraries) {
            if (library.origin == "user") {
                ++runsByPath[library.path];
            }
        }
    }
    Section section{"Your libraries"};
    Table table{"libraries", "Loaded by the solver, and neither OpenFOAM's nor the system's", {"Library", "Runs"}};
    for (const auto& [path, count] : runsByPath) {
        table.rows.push_back({path, std::to_string(count)});
    }
    section.add(table);
    return section;
}

Section environmentSection(const Results& results) {
    Section section{"Environment", {}, false};
    Table table{"environment", "Where these results were obtained", {"Item", "Value"}};
    for (const auto& [key, value] : results.environment.items()) {
        table.rows.push_back({key, plainText(value)});
    }
    Words advection;
    for (const Run& run : results.runs) {
        const bool isChosen = !run.advector.empty() && run.advector != "solver";
        if (const std::string name = run.spec.advection + (isChosen ? " by " + run.advector : "");
            !isOneOf(name, advection)) {
            advection.push_back(name);
        }
    }
    table.rows.push_back({"advection", joined(advection)});
    section.add(table);
    return section;
}

} // namespace vofcheck
