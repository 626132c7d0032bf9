#include "reports/StudyLines.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace vofcheck {

std::vector<Study> wholeStudies(const Results& results) {
    std::vector<Study> studies = results.benchmarks;
    for (Study& study : studies) {
        std::erase_if(study.lines, [&](const StudyLine& line) {
            return line.errors.size() != line.resolutions.size() ||
                   (!line.isPublished && (line.runs.empty() || line.runs.size() != line.errors.size() ||
                                          std::ranges::count(runsOfLine(results, line), nullptr) > 0));
        });
    }
    return studies;
}

std::string nameOfLine(const Results& results, const StudyLine& line) {
    if (line.isPublished) {
        return line.label;
    }
    const RunSpec& spec = results.find(line.runs.front())->spec;
    Words omitted{"case", "resolution", "steps", "solver", "mesh"};
    for (const char* key : {"scheme", "tolerance", "linear_solver", "outer_correctors", "inner_correctors",
                            "convection", "compression", "clipping"}) {
        if (std::ranges::all_of(results.runs, [&](const Run& run) {
                return run.spec.caseName != spec.caseName ||
                       run.spec.values().value(key, Json()) == spec.values().value(key, Json());
            })) {
            omitted.emplace_back(key);
        }
    }
    const bool meshesDiffer =
        std::ranges::any_of(results.runs, [&](const Run& run) { return run.spec.mesh != spec.mesh; });
    const bool modelsDiffer = std::ranges::any_of(results.runs, [&](const Run& run) {
        return run.spec.caseName == spec.caseName && run.spec[keys::curvature] != "exact";
    });
    return joined(split(fmt::format("{} {} {} {}", spec.solver, meshesDiffer ? spec.mesh : "", spec.label(omitted),
                                    modelsDiffer && spec[keys::curvature] == "exact" ? "curvature=computed" : ""),
                        " "),
                  " ");
}

std::vector<const Run*> runsOfLine(const Results& results, const StudyLine& line) {
    std::vector<const Run*> runs;
    std::ranges::transform(line.runs, std::back_inserter(runs),
                           [&](const std::string& id) { return results.find(id); });
    return runs;
}

TitledRuns drawnRuns(const Results& results, const Study& study) {
    const bool isAlone = std::ranges::count(study.lines, false, &StudyLine::isPublished) == 1;
    TitledRuns drawn;
    for (const StudyLine& line : study.lines) {
        for (const Run* run : runsOfLine(results, line)) {
            if (isAlone || run->spec.id() == line.runs.back()) {
                drawn.emplace_back(
                    fmt::format("{}N={}", isAlone ? "" : nameOfLine(results, line) + " ", run->spec.resolution), run);
            }
        }
    }
    return drawn;
}

} // namespace vofcheck
