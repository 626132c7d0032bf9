// The tables of the recorded reproduction.

#include "tests/manual/Markdown.hpp"

#include "reports/Claims.hpp"
#include "tests/manual/Manual.hpp"

#include <fmt/format.h>

#include <cmath>
#include <set>

namespace vofcheck {

namespace {

std::string besidePublished(const Run* run, double Run::*error, double published) {
    const std::string ours = run == nullptr ? "not run" : twoDigits(run->*error);
    return fmt::format(fmt::runtime(run == nullptr || run->verdict == Verdict::pass ? "{} ({})" : "**{}** ({})"), ours,
                       twoDigits(published));
}

std::string schemeOf(const PublishedRun& row) {
    return fmt::format("`{}`{}{}", row.scheme, row.gradient == "gauss" ? "" : ", least squares",
                       row.advection == "MULES" ? ", MULES" : "");
}

/// The range of a claim's measure, and how often the claim holds. It is bold unless it always does.
std::string claimCell(const TestedClaim& claim, double ClaimTest::*measure, bool ClaimTest::*holds) {
    Series values;
    std::ranges::transform(claim.tests, std::back_inserter(values), measure);
    if (std::ranges::all_of(values, [](double value) { return std::isnan(value); })) {
        return "–";
    }
    const auto text = [](double value) {
        return std::abs(value) > 0.01 ? fmt::format("{:.2f}", value) : twoDigits(value);
    };
    const auto [least, most] = std::ranges::minmax(values);
    const auto count = std::ranges::count(claim.tests, true, holds);
    return fmt::format("{0}{1} of {2}{0}: {3}{4}", count < std::ssize(values) ? "**" : "", count, values.size(),
                       text(least), text(most) != text(least) ? " to " + text(most) : "");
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
        Words& row =
            rowOf(rows, {std::to_string(published.table), published.caseName, published.mesh, schemeOf(published)});
        const std::size_t column = names + std::distance(resolutions.begin(), resolutions.find(published.resolution));
        const Run* run = recorded.find(published);
        row.at(column) = besidePublished(run, &Run::velocityError, published.velocityError);
        row.at(column + resolutions.size()) =
            besidePublished(run, &Run::pressureJumpError, published.pressureJumpError);
    }
    return markdownOf(rows);
}

std::string claimTable(const Results& recorded, const Results& authors) {
    std::vector<Words> rows{{"Claim", "Measure", "The paper's tables", "The authors' solver", "Our solver"}};
    const std::vector<TestedClaim> ours = testClaims(recorded);
    const std::vector<TestedClaim> theirs = testClaims(authors);
    for (std::size_t i = 0; i < ours.size(); ++i) {
        rows.push_back({ours[i].statement, ours[i].criterion,
                        claimCell(ours[i], &ClaimTest::published, &ClaimTest::holdsInPaper),
                        claimCell(theirs.at(i), &ClaimTest::ours, &ClaimTest::holds),
                        claimCell(ours[i], &ClaimTest::ours, &ClaimTest::holds)});
    }
    return markdownOf(rows);
}

std::string authorsTable(const Results& recorded, const Results& authors) {
    std::vector<Words> rows{
        {"Case", "Mesh", "Scheme", "Velocity", "Pressure jump", "CPU time over that of `residual`"}};
    for (const PublishedRun& row : authors.paper.value().runs) {
        const Run* theirs = authors.find(row);
        const Run* ours = recorded.find(row);
        if (theirs == nullptr || row.mesh == authors.paper->standIn) {
            continue;
        }
        const PublishedRun& base = *std::ranges::find_if(authors.paper->runs, [&](const PublishedRun& each) {
            RunSpec spec = theirs->spec;
            spec.scheme = "residual";
            return each.isTwinOf(spec);
        });
        const auto three = [](double published, double byAuthors, double byUs) {
            return fmt::format("{} / {} / {}", twoDigits(published), twoDigits(byAuthors), twoDigits(byUs));
        };
        rows.push_back({row.caseName, row.mesh, schemeOf(row),
                        three(row.velocityError, theirs->velocityError, ours->velocityError),
                        three(row.pressureJumpError, theirs->pressureJumpError, ours->pressureJumpError),
                        &row == &base ? ""
                                      : fmt::format("{:.2f} / {:.2f} / {:.2f}", row.cpuSeconds / base.cpuSeconds,
                                                    theirs->cpuSeconds / authors.find(base)->cpuSeconds,
                                                    ours->cpuSeconds / recorded.find(base)->cpuSeconds)});
    }
    return markdownOf(rows);
}

std::string ceilingTable() {
    std::vector<Words> rows{{"Case", "Mesh", "Velocity at the last step (m/s)", "In any step",
                             "Pressure jump at the last step", "In any step"}};
    const Json tolerances = readJson(storedFolder() / "tolerances.json");
    for (const Json& row : tolerances.at("ceilings")) {
        rows.push_back({row.at("case"), joined(row.at("meshes").get<Words>())});
        for (const char* key : {"velocity", "peak_velocity", "pressure_jump", "peak_pressure_jump"}) {
            rows.back().push_back(twoDigits(row.at(key)));
        }
    }
    return markdownOf(rows);
}

std::string costTable(const Results& recorded) {
    std::vector<Words> rows{
        {"N", "Runs", "Pass", "Known deviations", "Fail", "Our CPU hours", "The paper's for these runs"}};
    for (const int resolution : Paper::resolutions) {
        Results some;
        double ours = 0;
        double theirs = 0;
        for (const PublishedRun& published : recorded.paper.value().runs) {
            if (const Run* run = recorded.find(published); run != nullptr && published.resolution == resolution) {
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
        if (spec.resolution == 30 && spec.scheme == "residual" && spec.gradient == "gauss" &&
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
