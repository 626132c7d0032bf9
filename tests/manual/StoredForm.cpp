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

/// In the paper's Figures 7 and 8.
bool isDrawnWithArrows(const RunSpec& spec) {
    return spec.solver == builtinSolver && spec.mesh == "perturbMesh" && spec.resolution <= 60 &&
           spec.fixedSolves() <= 1 && spec.gradient == "gauss" && spec.advection != "MULES";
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
        run.firstLoop.clear();
        if (results.paper && run.spec.solver == builtinSolver) {
            // The record gives the whole report, and is judged again from its histories.
            run.history.erase("linear_iterations");
        } else {
            thinHistory(run, results.benchmarks);
        }
        if (!results.paper || !isDrawnWithArrows(run.spec)) {
            run.slice.erase("arrows");
            run.slice.erase("interface");
        }
    }
    if (!results.paper || results.runs.at(0).spec.solver != builtinSolver) {
        results.meshes = Json::object();
    }
    return results;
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

static std::string storedText(const Json& value, std::size_t indent) {
    if (value.empty() || value.is_primitive() ||
        (value.is_array() && !value.front().is_object() && !value.front().is_string())) {
        return value.dump();
    }
    Words items;
    for (auto item = value.begin(); item != value.end(); ++item) {
        items.push_back(std::string(indent + 2, ' ') + (value.is_object() ? Json(item.key()).dump() + ": " : "") +
                        storedText(*item, indent + 2));
    }
    return (value.is_object() ? "{\n" : "[\n") + joined(items, ",\n") + "\n" + std::string(indent, ' ') +
           (value.is_object() ? "}" : "]");
}

void writeStored(const fs::path& file, const Json& value) {
    writeFile(file, storedText(value, 0) + "\n");
}

} // namespace vofcheck
