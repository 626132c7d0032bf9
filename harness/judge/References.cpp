#include "judge/References.hpp"

#include "cases/CaseDefinition.hpp"
#include "core/install/Installation.hpp"
#include "core/results/ResultsFile.hpp"

#include <cmath>

namespace vofcheck {

namespace {

Json figuresOfShippedCases() {
    std::multimap<int, std::pair<std::string, Json>> ranked;
    for (const std::string& name : CaseDefinition::shipped()) {
        const Json figures = readJson(Installation::data("cases") / (name + ".json")).value("figures", Json());
        if (!figures.is_null()) {
            ranked.emplace(figures.value("rank", 0), std::pair(name, figures));
        }
    }
    Json all = Json::object();
    for (const auto& [rank, each] : ranked) {
        all[each.first] = each.second;
    }
    return all;
}

} // namespace

const References& References::shipped() {
    const auto read = [](const char* name) { return readJson(Installation::data("reference-data") / name); };
    static const References references{paperFrom(read("published.json"), "published.json"), read("tolerances.json"),
                                       read("deviations.json").at("deviations"), figuresOfShippedCases()};
    return references;
}

Ceilings References::ceilingsOf(const std::string& caseName, const std::string& mesh) const {
    Ceilings largest;
    for (const Json& row : tolerances.at("ceilings")) {
        if (row.at("case") != caseName) {
            continue;
        }
        const Ceilings ceilings{row.at("velocity"), row.at("pressure_jump"), row.at("peak_velocity"),
                                row.at("peak_pressure_jump")};
        if (isOneOf(mesh, row.at("meshes"))) {
            return ceilings;
        }
        largest = {std::fmax(largest.velocity, ceilings.velocity),
                   std::fmax(largest.pressureJump, ceilings.pressureJump),
                   std::fmax(largest.peakVelocity, ceilings.peakVelocity),
                   std::fmax(largest.peakPressureJump, ceilings.peakPressureJump)};
    }
    return largest;
}

const PublishedRun* References::twinOf(RunSpec spec, bool anyAdvection) const {
    spec.mesh = spec.mesh == published.standsFor ? published.standIn : spec.mesh;
    if (spec.steps != paperSteps || !spec.hasUsualPhysics()) {
        return nullptr;
    }
    auto twin = std::ranges::find_if(published.runs, [&](const PublishedRun& row) { return row.isTwinOf(spec); });
    if (twin == published.runs.end() && anyAdvection) {
        twin = std::ranges::find_if(published.runs, [&](const PublishedRun& row) { return row.isSetUpAs(spec); });
    }
    return twin == published.runs.end() ? nullptr : &*twin;
}

std::optional<std::string> References::causeOfDeviation(const RunSpec& spec, const Check& check) const {
    for (const Json& deviation : deviations) {
        const bool isSameRun = deviation.at("case") == spec.caseName && deviation.at("mesh") == spec.mesh &&
                               deviation.value("scheme", spec.scheme) == spec.scheme &&
                               deviation.value("resolution", spec.resolution) == spec.resolution;
        if (isSameRun && deviation.at("check") == check.name &&
            check.measured >= deviation.at("range").at(0).get<double>() &&
            check.measured <= deviation.at("range").at(1).get<double>()) {
            return deviation.at("cause").get<std::string>();
        }
    }
    return std::nullopt;
}

} // namespace vofcheck
