#include "plan/Expectation.hpp"

#include "core/support/Errors.hpp"

#include <cmath>
#include <set>

namespace vofcheck {

namespace {

Json partnerFrom(const Json& json, const std::string& where, Words allowed, const Words& own) {
    allowed.insert(allowed.end(), own.begin(), own.end());
    Json run = withKeys(where, json, allowed, own);
    Json partner;
    for (const std::string& key : own) {
        partner[key] = run[key];
        run.erase(key);
    }
    partner["run"] = run;
    return partner;
}

} // namespace

void refuseContradictions(const Json& expectations, const std::string& id, const std::string& where) {
    std::set<bool> balanced;
    double above = 0;
    double below = HUGE_VAL;
    for (const Json& each : expectations) {
        if (!each.value("survey", false)) {
            if (each.contains("balanced")) {
                balanced.insert(each["balanced"].get<bool>());
            }
            above = std::max(above, each.value("velocity_above", above));
            below = std::min(below, each.value("velocity_below", below));
        }
    }
    if (balanced.size() > 1 || (above > 0 && below <= above)) {
        refuse("{}: the expectations of {} contradict each other: it cannot be {}", where, id,
               balanced.size() > 1 ? "both balanced and unbalanced"
                                   : fmt::format("over {:g} and under {:g} m/s", above, below));
    }
}

bool isOnlySurveyed(const Json& expectations) {
    return !expectations.empty() && std::all_of(expectations.begin(), expectations.end(),
                                                [](const Json& each) { return each.value("survey", false); });
}

Json expectationFrom(const Json& json, const std::string& where, const Words& runKeys) {
    if (json.is_string()) {
        const std::string word = asChoice(where, json, {"balanced", "unbalanced", "survey"});
        return word == "survey" ? Json{{"survey", true}} : Json{{"balanced", word == "balanced"}};
    }
    Json expectation = withKeys(
        where, json,
        {"balanced", "velocity_below", "velocity_above", "worse_than", "agrees_with", "survey", "explain", "terms"});
    for (const auto& [key, value] : expectation.items()) {
        const std::string place = fmt::format("{}.{}", where, key);
        if (key == "balanced" || key == "survey") {
            value = asFlag(place, value);
        } else if (key == "explain") {
            value = asText(place, value);
        } else if (key == "terms") {
            value = asList(value);
            for (Json& term : value) {
                term = asChoice(place, term, termsOfEquations);
            }
        } else if (key == "worse_than") {
            value = partnerFrom(value, place, runKeys, {"factor"});
            value["factor"] = asNumber(place + ".factor", value["factor"], 1, 1e30);
        } else if (key == "agrees_with") {
            value = partnerFrom(value, place, runKeys, {"in", "within"});
            value["within"] = asNumber(place + ".within", value["within"], 0, 1);
            value["in"] = asList(value["in"]);
            if (value["in"].empty()) {
                refuse("{}.in is empty, so nothing would be compared", place);
            }
            for (Json& quantity : value["in"]) {
                quantity = asChoice(place + ".in", quantity,
                                    {"velocity_error", "velocity_field", "kinetic_energy", "front", "centroid"});
            }
        } else {
            value = asNumber(place, value, 0, 1e30);
        }
    }
    return expectation;
}

} // namespace vofcheck
