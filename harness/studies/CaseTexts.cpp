#include "studies/CaseTexts.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"
#include "plan/Job.hpp"

#include <cmath>

namespace vofcheck {

namespace {

/// With the parts that it takes from the case that it is "like".
Json guideIn(const fs::path& file) {
    const Json own = readJson(file).value("guide", Json::object());
    Json guide = own.contains("like") ? guideIn(file.parent_path() / own["like"].get<std::string>()) : Json::object();
    guide.update(own);
    return guide;
}

std::vector<std::pair<std::string, std::string>> setUpOf(const CaseDefinition& physics) {
    const auto fluid = [](const CaseDefinition::Fluid& each) {
        return fmt::format("ρ = {:g} kg/m³, ν = {:.4g} m²/s", each.density, each.viscosity);
    };
    const auto [x, y, z] = physics.extent;
    const double size = physics.size;
    std::vector<std::pair<std::string, std::string>> rows{
        {"Box", physics.planar ? fmt::format("{:g} × {:g} m, in the x-z plane", x * size, z * size)
                               : fmt::format("{:g} × {:g} × {:g} m", x * size, y * size, z * size)},
        {"Fluid 1, where α = 1", fluid(physics.water)},
        {"Fluid 2, where α = 0", fluid(physics.air)}};
    if (physics.surfaceTension > 0) {
        rows.emplace_back("Surface tension", fmt::format("σ = {:g} N/m", physics.surfaceTension));
    }
    if (physics.gravity > 0) {
        rows.emplace_back("Gravity", fmt::format("g = {:g} m/s², down z", physics.gravity));
    }
    const std::string scaling =
        fmt::format(" at N = {:g}, in proportion to the cell size{}", physics.stepResolution,
                    physics.stepPower == 1 ? "" : fmt::format(" to the power {:g}", physics.stepPower));
    rows.emplace_back("Time step", fmt::format("{:g} s{}", physics.deltaT, physics.stepPower == 0 ? "" : scaling));
    if (!std::isnan(physics.endTime)) {
        rows.emplace_back("End time", fmt::format("{:.4g} s", physics.endTime));
    }
    return rows;
}

Study drawingOf(const std::string& name, const CaseDefinition& physics) {
    Study study;
    if (physics.benchmark->drawExact != nullptr) {
        physics.benchmark->drawExact(study, physics);
    } else if (physics.benchmark->isNamed && physics.benchmark->describe != nullptr) {
        Job job;
        job.spec.caseName = name;
        job.definition = physics;
        physics.benchmark->describe(study, job);
    } else if (physics.benchmark->isNamed) {
        study.history = "flow_error";
        study.axis = "largest velocity error over the exact speed";
    } else if (!physics.isAtRest()) {
        study.history = "kinetic_energy";
        study.axis = physics.planar ? "kinetic energy (J/m)" : "kinetic energy (J)";
    }
    study.caseName = name;
    return study;
}

CaseText textOf(const std::string& name, const fs::path& file) {
    const CaseDefinition physics = CaseDefinition::from(readJson(file), file.string());
    const Json guide = guideIn(file);
    const auto part = [&](const char* key) { return asList(guide.value(key, Json::array())).get<Words>(); };
    return {name,
            physics.description,
            part("purpose"),
            part("equations"),
            part("exact"),
            part("tolerance"),
            part("references"),
            setUpOf(physics),
            drawingOf(name, physics),
            guide.value("published_speeds", std::map<std::string, double>())};
}

CaseTexts readCaseTexts() {
    std::multimap<int, CaseText> ranked;
    for (const std::string& name : CaseDefinition::shipped()) {
        const fs::path file = Installation::data("cases") / (name + ".json");
        ranked.emplace(readJson(file).value("figures", Json::object()).value("rank", 0), textOf(name, file));
    }
    CaseTexts texts;
    for (auto& [rank, text] : ranked) {
        texts.push_back(std::move(text));
    }
    for (const fs::path& file : entriesOf(Installation::data("cases/verify"))) {
        if (file.extension() == ".json") {
            texts.push_back(textOf(file.filename(), file));
        }
    }
    return texts;
}

} // namespace

const CaseTexts& shippedCaseTexts() {
    static const CaseTexts texts = readCaseTexts();
    return texts;
}

} // namespace vofcheck
