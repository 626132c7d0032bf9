#include "core/run/Key.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"

namespace vofcheck {

Values Values::choice(const Words& names) {
    return {joined(names), [=](const std::string& where, const Json& value) { return asChoice(where, value, names); },
            names};
}

Values Values::number(double lowest, double highest) {
    return {fmt::format("{:g} to {:g}", lowest, highest),
            [=](const std::string& where, const Json& value) { return asNumber(where, value, lowest, highest); }};
}

Values Values::count(int lowest, int highest) {
    return {fmt::format("{} to {}", lowest, highest),
            [=](const std::string& where, const Json& value) { return asCount(where, value, lowest, highest); }};
}

Values Values::flag() {
    return {"true, false", asFlag};
}

Values Values::point() {
    return {R"({"x": …, "y": …, "z": …})", [](const std::string& where, const Json& value) {
                const Json given = withKeys(where, value, {"x", "y", "z"}, {"x", "y", "z"});
                const auto along = [&](const char* axis) {
                    return asNumber(where + "." + axis, given[axis], -1e12, 1e12);
                };
                return Json{along("x"), along("y"), along("z")};
            }};
}

Values Values::force(const std::string& kind, const std::string& prescribed, const Words& models) {
    const bool takesNumber = kind == "curvature";
    return {prescribed + (takesNumber ? ", a number in 1/m," : ",") + " or a model",
            [=](const std::string& where, const Json& value) -> Json {
                if (takesNumber && parseNumber(plainText(value))) {
                    return asNumber(where, value, -1e12, 1e12);
                }
                Words known = models.empty() ? Installation::get().namesOf(kind.c_str()) : models;
                known.insert(known.begin(), prescribed);
                return asChoice(where + (takesNumber ? " (a number in 1/m, or a name)" : ""), value, known);
            }};
}

std::vector<const KeyRow*>& allKeys() {
    static std::vector<const KeyRow*> rows;
    return rows;
}

Words keyNames(bool withMembers) {
    Words names;
    for (const KeyRow* row : allKeys()) {
        if (withMembers || row->values.check) {
            names.push_back(row->name);
        }
    }
    return names;
}

} // namespace vofcheck
