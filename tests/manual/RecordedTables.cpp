// The tables of the recorded reproduction.

#include "tests/manual/Markdown.hpp"

#include "reports/Sections.hpp"

#include <fmt/format.h>

#include <set>

namespace vofcheck {

namespace {

const Run* recordedTwinOf(const Results& recorded, const PublishedRun& row) {
    const auto run = std::ranges::find_if(recorded.runs, [&](const Run& each) { return row.isTwinOf(each.spec); });
    return run == recorded.runs.end() ? nullptr : &*run;
}

std::string besidePublished(const Run* run, double Run::*error, double published) {
    const std::string ours = run == nullptr ? "not run" : twoDigits(run->*error);
    return fmt::format(fmt::runtime(run == nullptr || run->verdict == Verdict::pass ? "{} ({})" : "**{}** ({})"), ours,
                       twoDigits(published));
}

} // namespace

std::string paperTable(const Results& recorded) {
    std::set<int> resolutions;
    for (const Run& run : recorded.runs) {
        resolutions.insert(run.spec.resolution);
    }
    std::vector<Words> rows{{"Table", "Case", "Mesh", "Scheme"}};
    const std::size_t names = rows[0].size();
    for (const char* error : {"Velocity", "Pressure jump"}) {
        for (const int resolution : resolutions) {
            rows[0].push_back(fmt::format("{}, N = {}", error, resolution));
        }
    }
    for (const PublishedRun& published : recorded.paper.value().runs) {
        if (!resolutions.contains(published.resolution)) {
            continue;
        }
        Words& row = rowOf(
            rows, {std::to_string(published.table), published.caseName, published.mesh,
                   fmt::format("`{}`{}{}", published.scheme, published.gradient == "gauss" ? "" : ", least squares",
                               published.advection == "MULES" ? ", MULES" : "")});
        const std::size_t column = names + std::distance(resolutions.begin(), resolutions.find(published.resolution));
        const Run* run = recordedTwinOf(recorded, published);
        row.at(column) = besidePublished(run, &Run::velocityError, published.velocityError);
        row.at(column + resolutions.size()) =
            besidePublished(run, &Run::pressureJumpError, published.pressureJumpError);
    }
    return markdownOf(rows);
}

std::string claimTable(const Results& recorded) {
    std::vector<Words> rows{{"Claim", "Holds in", "Does not hold in"}};
    int holds = 0;
    const Section claims = claimSection(recorded);
    for (const Row& row : std::get<Table>(claims.blocks.at(0)).rows) {
        if (!row[0].text.empty()) {
            rows.push_back({row[0].text, "", "none"});
            holds = 0;
        }
        holds += row[3].text == "holds" ? 1 : 0;
        rows.back()[1] = counted(holds, "case");
        if (row[3].text == "does not hold") {
            rows.back()[2] = (rows.back()[2] == "none" ? "" : rows.back()[2] + "; ") + row[1].text;
        }
    }
    return markdownOf(rows);
}

std::string costTable(const Results& recorded) {
    std::vector<Words> rows{
        {"N", "Runs", "Pass", "Known deviations", "Fail", "Our CPU hours", "The paper's for these runs"}};
    for (const int resolution : {30, 60, 90}) {
        Results some;
        double ours = 0;
        double theirs = 0;
        for (const PublishedRun& published : recorded.paper.value().runs) {
            if (const Run* run = recordedTwinOf(recorded, published);
                run != nullptr && published.resolution == resolution) {
                some.runs.emplace_back().verdict = run->verdict;
                ours += run->cpuSeconds / 3600;
                theirs += published.cpuSeconds / 3600;
            }
        }
        if (some.runs.empty()) {
            rows.push_back({std::to_string(resolution), "not run", "", "", "", "", ""});
            continue;
        }
        rows.push_back({std::to_string(resolution), fmt::format("{} of 21", some.runs.size()),
                        std::to_string(some.count(Verdict::pass)), std::to_string(some.count(Verdict::knownDeviation)),
                        std::to_string(some.count(Verdict::fail)), twoDigits(ours), twoDigits(theirs)});
    }
    return markdownOf(rows);
}

std::string sizeTable(const Results& recorded) {
    std::vector<Words> rows{{"Case", "Mesh", "Cells", "µs per cell and step", "Bytes per cell"}};
    for (const Run& run : recorded.runs) {
        const RunSpec& spec = run.spec;
        if (spec.resolution == 60 && spec.scheme == "residual" && spec.gradient == "gauss" &&
            spec.advection != "MULES") {
            const auto cells = static_cast<double>(run.cells);
            rows.push_back({spec.caseName, spec.mesh, std::to_string(run.cells),
                            twoDigits(1e6 * run.cpuSeconds / cells / static_cast<double>(run.steps)),
                            fmt::format("{:.0f}00", run.peakBytes / cells / 100)});
        }
    }
    return markdownOf(rows);
}

} // namespace vofcheck
