#include "reports/Sections.hpp"

#include "core/results/ResultsFile.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace vofcheck {

namespace {

const Run* runFor(const Results& results, const Json& published) {
    const auto found = std::ranges::find_if(results.runs, [&](const Run& run) {
        const RunSpec& spec = run.spec;
        return published.at("case") == spec.caseName && published.at("mesh") == spec.mesh &&
               published.at("resolution") == spec.resolution && published.at("scheme") == spec.scheme &&
               published.at("gradient") == spec.gradient &&
               (published.at("advection") == "MULES") == (spec.advection == "MULES");
    });
    return found == results.runs.end() ? nullptr : &*found;
}

std::string toneOf(const Run& run, const std::string& checkName) {
    const auto check = std::ranges::find(run.checks, checkName, &Check::name);
    return check == run.checks.end() || check->verdict == verdict::pass ? "" : check->verdict;
}

/// Ours and the paper's, as two rows of the paper's layout.
struct RowPair {
    void addAngles(const Json& published, const Run* run) {
        paper.insert(paper.end(), {{decimal(numberIn(published, "nonorth_global"), 2), "muted"},
                                   {decimal(numberIn(published, "nonorth_local"), 2), "muted"}});
        if (run == nullptr) {
            ours.insert(ours.end(), 2, {"-", "muted"});
            return;
        }
        ours.insert(ours.end(), {{decimal(run->nonorthGlobal, 2), toneOf(*run, "global angle")},
                                 {decimal(run->nonorthLocal, 2), toneOf(*run, "local angle")}});
    }

    void addScheme(const Json& published, const Run* run) {
        paper.insert(paper.end(), {{scientific(numberIn(published, "velocity_error")), "muted"},
                                   {scientific(numberIn(published, "pressure_jump_error")), "muted"},
                                   {decimal(numberIn(published, "cpu_seconds"), 0), "muted"},
                                   {published.contains("note") ? "misprint?" : "", "muted"}});
        if (run == nullptr) {
            ours.insert(ours.end(), {{"-", "muted"}, {"-", "muted"}, {"-", "muted"}, {"not run", "muted"}});
            return;
        }
        ours.insert(ours.end(), {{scientific(run->velocityError), toneOf(*run, "velocity error")},
                                 {scientific(run->pressureJumpError), toneOf(*run, "pressure-jump error")},
                                 decimal(run->cpuSeconds, 0),
                                 {run->verdict, run->verdict}});
    }

    Row ours;
    Row paper;
};

Table paperTable(const Results& results, const Json& description) {
    const int number = description.at("table");
    Table table{fmt::format("table{}", number),
                fmt::format("Table {}. {}", number, plainText(description.at("title"))),
                {"Mesh", "N", "From"},
                {},
                {{"", 3}}};
    std::vector<std::vector<Json>> lines;
    for (const Json& published : results.paper.at("runs")) {
        if (published.at("table") != number) {
            continue;
        }
        if (lines.empty() || lines.back()[0].at("mesh") != published.at("mesh") ||
            lines.back()[0].at("resolution") != published.at("resolution")) {
            lines.emplace_back();
        }
        lines.back().push_back(published);
    }
    const bool hasAngles = !lines.at(0)[0].at("nonorth_global").is_null();
    if (hasAngles) {
        table.header.insert(table.header.end(), {"global", "local"});
        table.groups.emplace_back("Angle (°)", 2);
    }
    for (const Json& published : lines[0]) {
        const std::string scheme = published.at("scheme");
        table.header.insert(table.header.end(), {"velocity", "pressure", "CPU (s)", "verdict"});
        table.groups.emplace_back(
            scheme == "residual" ? "ResNonOrthCorr" : "FixNonOrthCorr(" + replaced(scheme, "fixed:", "") + ")", 4);
    }
    for (const std::vector<Json>& line : lines) {
        const std::string mesh = line[0].at("mesh");
        const std::string resolution = plainText(line[0].at("resolution"));
        RowPair pair{{mesh, resolution, "ours"},
                     {{mesh == "polyDual" ? "polyMesh" : mesh, "muted"}, {resolution, "muted"}, {"paper", "muted"}}};
        const Run* first = runFor(results, line.front());
        if (hasAngles) {
            pair.addAngles(line[0], first != nullptr ? first : runFor(results, line.back()));
        }
        for (const Json& published : line) {
            pair.addScheme(published, runFor(results, published));
        }
        table.rows.insert(table.rows.end(), {pair.ours, pair.paper});
    }
    return table;
}

} // namespace

Section paperSection(const Results& results) {
    Section section{"The paper's tables"};
    if (results.paper.is_null()) {
        return section;
    }
    section.say(fmt::format("Published values: {} ({}). Velocity errors are in m/s and pressure-jump errors relative, "
                            "at t = 0.1 s. CPU times come "
                            "from different machines and are not judged.",
                            plainText(results.paper.at("source")), plainText(results.paper.at("licence"))));
    section.say(fmt::format("{} stands in for the paper's plicRDF-isoAdvector. {}",
                            plainText(results.paper.at("advection")), plainText(results.paper.at("mesh_note"))));
    for (const Json& description : results.paper.at("tables")) {
        section.add(paperTable(results, description));
    }
    Table errata{"errata", "Where the paper contradicts itself", {"Place", "Printed", "Used here"}};
    errata.onTerminal = false;
    for (const Json& erratum : results.paper.at("errata")) {
        errata.rows.push_back(
            {plainText(erratum.at("place")), plainText(erratum.at("printed")), plainText(erratum.at("used"))});
    }
    section.add(errata);
    return section;
}

} // namespace vofcheck
