#include "reports/Sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

std::string toneOf(const Run& run, const std::string& checkName) {
    const auto check = std::ranges::find(run.checks, checkName, &Check::name);
    return check == run.checks.end() || check->verdict == Verdict::pass ? "" : nameOf(check->verdict);
}

/// Ours and the paper's, as two rows of the paper's layout.
struct RowPair {
    void addAngles(const PublishedRun& published, const Run* run) {
        paper.insert(paper.end(),
                     {{decimal(published.nonorthGlobal, 2), "muted"}, {decimal(published.nonorthLocal, 2), "muted"}});
        if (run == nullptr) {
            ours.insert(ours.end(), 2, {"-", "muted"});
            return;
        }
        ours.insert(ours.end(), {{decimal(run->nonorthGlobal, 2), toneOf(*run, "global angle")},
                                 {decimal(run->nonorthLocal, 2), toneOf(*run, "local angle")}});
    }

    void addScheme(const PublishedRun& published, const Run* run) {
        paper.insert(paper.end(), {{scientific(published.velocityError), "muted"},
                                   {scientific(published.pressureJumpError), "muted"},
                                   {decimal(published.cpuSeconds, 0), "muted"},
                                   {!published.note.empty() ? "misprint?" : "", "muted"}});
        if (run == nullptr) {
            ours.insert(ours.end(), {{"-", "muted"}, {"-", "muted"}, {"-", "muted"}, {"not run", "muted"}});
            return;
        }
        ours.insert(ours.end(), {{scientific(run->velocityError), toneOf(*run, "velocity error")},
                                 {scientific(run->pressureJumpError), toneOf(*run, "pressure-jump error")},
                                 decimal(run->cpuSeconds, 0),
                                 run->verdict});
    }

    Row ours;
    Row paper;
};

Table paperTable(const Results& results, const Paper& paper, const Paper::Table& description) {
    const int number = description.number;
    Table table{fmt::format("table{}", number),
                fmt::format("Table {}. {}", number, description.title),
                {"Mesh", "N", "From"},
                {},
                {{"", 3}}};
    std::vector<std::vector<PublishedRun>> lines;
    for (const PublishedRun& published : paper.runs) {
        if (published.table != number) {
            continue;
        }
        if (lines.empty() || lines.back()[0].mesh != published.mesh ||
            lines.back()[0].resolution != published.resolution) {
            lines.emplace_back();
        }
        lines.back().push_back(published);
    }
    const bool hasAngles = !std::isnan(lines.at(0)[0].nonorthGlobal);
    if (hasAngles) {
        table.header.insert(table.header.end(), {"global", "local"});
        table.groups.emplace_back("Angle (°)", 2);
    }
    for (const PublishedRun& published : lines[0]) {
        const std::string& scheme = published.scheme;
        table.header.insert(table.header.end(), {"velocity", "pressure", "CPU (s)", "verdict"});
        table.groups.emplace_back(
            scheme == "residual" ? "ResNonOrthCorr" : "FixNonOrthCorr(" + replaced(scheme, "fixed:", "") + ")", 4);
    }
    for (const std::vector<PublishedRun>& line : lines) {
        const std::string& mesh = line[0].mesh;
        const std::string resolution = std::to_string(line[0].resolution);
        RowPair pair{{mesh, resolution, "ours"},
                     {{paper.nameOfMesh(mesh), "muted"}, {resolution, "muted"}, {"paper", "muted"}}};
        const Run* first = results.find(line.front());
        if (hasAngles) {
            pair.addAngles(line[0], first != nullptr ? first : results.find(line.back()));
        }
        for (const PublishedRun& published : line) {
            pair.addScheme(published, results.find(published));
        }
        table.rows.insert(table.rows.end(), {pair.ours, pair.paper});
    }
    return table;
}

} // namespace

Section paperSection(const Results& results) {
    Section section{"The paper's tables"};
    if (!results.paper) {
        return section;
    }
    const Paper& paper = *results.paper;
    section.say(fmt::format("Published values: {} ({}). Velocity errors are in m/s and pressure-jump errors relative, "
                            "at t = 0.1 s. CPU times come "
                            "from different machines, so only their ratios are tested, among the claims.",
                            paper.source, paper.licence));
    const std::string standIns =
        (paper.advection == "plicRDF" ? "" : paper.advection + " stands in for the paper's plicRDF-isoAdvector. ") +
        paper.meshNote;
    if (!standIns.empty()) {
        section.say(standIns);
    }
    for (const Paper::Table& description : paper.tables) {
        section.add(paperTable(results, paper, description));
    }
    Table errata{"errata", "Where the paper contradicts itself", {"Place", "Printed", "Used here"}};
    errata.onTerminal = false;
    for (const Paper::Erratum& erratum : paper.errata) {
        errata.rows.push_back({erratum.place, erratum.printed, erratum.used});
    }
    section.add(errata);
    return section;
}

} // namespace vofcheck
