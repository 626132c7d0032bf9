#include "tests/manual/Manual.hpp"

#include "studies/CaseTexts.hpp"

namespace vofcheck {

namespace {

/// Keeps the time and the history that the guide draws, at few enough points.
void thinHistory(Run& run, const std::vector<Study>& studies) {
    constexpr std::size_t mostPoints = 250;
    const auto text = std::ranges::find(shippedCaseTexts(), run.spec.caseName, &CaseText::name);
    const auto study = std::ranges::find(studies, run.spec.caseName, &Study::caseName);
    const std::string drawn = study != studies.end()             ? study->history
                              : text != shippedCaseTexts().end() ? text->drawing.history
                                                                 : "";
    std::erase_if(run.history, [&](const auto& each) { return each.first != "time" && each.first != drawn; });
    for (auto& [name, values] : run.history) {
        Series kept;
        const std::size_t stride = 1 + values.size() / mostPoints;
        for (std::size_t i = values.empty() ? 0 : (values.size() - 1) % stride; i < values.size(); i += stride) {
            kept.push_back(values[i]);
        }
        values = kept;
    }
}

} // namespace

Results storedForm(Results results) {
    if (results.audit) {
        results.runs.clear();
        results.audit->caseFolder = fs::path(results.audit->caseFolder).filename();
        results.audit->paste.clear();
    }
    for (Run& run : results.runs) {
        std::erase_if(run.libraries, [](const LoadedLibrary& library) { return library.origin != "vofcheck"; });
        for (LoadedLibrary& library : run.libraries) {
            library.path = library.name;
        }
        run.rerun.replace(0, run.rerun.find(' '), "vofcheck");
        // The paper's runs are judged again from their histories, and their report is the one that users ask for.
        if (!results.paper) {
            thinHistory(run, results.benchmarks);
            run.firstLoop.clear();
            run.slice.erase("arrows");
            run.slice.erase("interface");
        }
    }
    if (!results.paper) {
        results.meshes = Json::object();
    }
    return results;
}

Results withRunsOfTheSameBuild(Results part, const Results& stored) {
    const auto isShared = [&](const Run& run) {
        const Run* twin = part.find(run.spec.id());
        return twin != nullptr && !run.key.empty() && twin->key == run.key;
    };
    if (std::ranges::none_of(stored.runs, isShared)) {
        return part;
    }
    for (const Run& run : stored.runs) {
        if (part.find(run.spec.id()) == nullptr) {
            part.runs.push_back(run);
            std::erase(part.notRun, run.spec.id());
        }
    }
    part.meshes.update(stored.meshes);
    // The report lists the runs in this order, which must not show how they were split into parts.
    std::ranges::sort(part.runs, {}, [](const Run& run) {
        const RunSpec& spec = run.spec;
        return std::tuple(spec.resolution, spec.caseName, spec.mesh, spec.advection == "MULES", spec.gradient,
                          spec.fixedSolves());
    });
    return part;
}

Json costsOf(const Results& recorded) {
    Json costs = Json::array();
    for (const Run& run : recorded.runs) {
        Json cost = toJson(run.spec);
        cost["seconds_per_cell_and_step"] = run.cpuSeconds / static_cast<double>(run.cells * run.steps);
        costs.push_back(cost);
    }
    return costs;
}

} // namespace vofcheck
