#include "plan/Expectation.hpp"

#include "core/support/Errors.hpp"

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

Json expectationFrom(const Json& json, const std::string& where, const Words& runKeys) {
    if (json.is_string()) {
        const std::string word = asChoice(where, json, {"balanced", "unbalanced", "survey"});
        return word == "survey" ? Json{{"survey", true}} : Json{{"balanced", word == "balanced"}};
    }
    Json expectation =
        withKeys(where, json,
                 {"balanced", "velocity_below", "velocity_above", "worse_than", "agrees_with", "survey", "explain"});
    for (const auto& [key, value] : expectation.items()) {
        const std::string place = fmt::format("{}.{}", where, key);
        if (key == "balanced" || key == "survey") {
            value = asFlag(place, value);
        } else if (key == "explain") {
            value = asText(place, value);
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
                quantity =
                    asChoice(place + ".in", quantity, {"velocity_error", "velocity_field", "kinetic_energy", "front"});
            }
        } else {
            value = asNumber(place, value, 0, 1e30);
        }
    }
    return expectation;
}

} // namespace vofcheck
