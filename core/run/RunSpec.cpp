#include "core/run/RunSpec.hpp"

#include "core/support/Hash.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {

/// One value as a reader would name it; empty for a default.
std::string phraseOf(const std::string& key, const Json& value) {
    const std::string text = plainText(value);
    if (key == "resolution") {
        return value == 0 ? "" : "N=" + text;
    }
    if (key == "steps") {
        return value == paperSteps ? "" : counted(value.get<std::size_t>(), "step");
    }
    if (key == "gradient" || key == "advection" || key == "solver") {
        const bool isDefault =
            key == "solver" ? text == builtinSolver : !isOneOf(text, {"leastSquares", "MULES", "plicRDF", "PLIC"});
        return isDefault ? "" : text;
    }
    if (key == "from") {
        return "";
    }
    return isOneOf(key, {"case", "mesh", "scheme"}) ? text : key + "=" + text;
}

} // namespace

std::string safeName(std::string_view text) {
    constexpr std::size_t longest = 40;
    if (isPlain(text, "-.+") && text.size() <= longest && isPlain(text.substr(0, 1), "")) {
        return std::string(text);
    }
    std::string letters;
    std::copy_if(text.begin(), text.end(), std::back_inserter(letters), [](char letter) {
        return isPlain({&letter, 1}, "");
    });
    return fmt::format("{}{}{}", letters.substr(0, 24), letters.empty() ? "" : "-", hashOf(text).substr(0, 8));
}

Json RunSpec::values() const {
    Json all{{"case", caseName},     {"mesh", mesh},           {"resolution", resolution}, {"scheme", scheme},
             {"gradient", gradient}, {"advection", advection}, {"solver", solver},         {"steps", steps}};
    all.update(settings);
    return all;
}

std::string RunSpec::id() const {
    Words parts{
        safeName(caseName), safeName(mesh),
        resolution > 0 ? std::to_string(resolution) : hashOf(meshSource().string()).substr(0, 8),
        safeName(fixedSolves() > 0 ? replaced(scheme, ":", "") : replaced(replaced(scheme, ":", "+"), "=", "+"))};
    if (gradient != "gauss") {
        parts.push_back(safeName(gradient));
    }
    if (advection == "MULES" || advection == "plicRDF") {
        parts.push_back(advection);
    }
    if (solver != builtinSolver) {
        parts.push_back("solver-" + safeName(solver));
    }
    for (const auto& [key, value] : settings.items()) {
        if (key != "from") {
            parts.push_back(safeName(replaced(key, "_", "") + "-" + plainText(value)));
        }
    }
    if (steps != paperSteps) {
        parts.push_back(fmt::format("{}steps", steps));
    }
    constexpr std::size_t longest = 160;
    const std::string name = joined(parts, "_");
    return name.size() <= longest ? name : name.substr(0, longest) + "_" + hashOf(name).substr(0, 8);
}

std::string RunSpec::label(const Words& omitted) const {
    Words phrases;
    const Json all = values();
    for (const auto& [key, value] : all.items()) {
        if (std::string phrase = phraseOf(key, value); !phrase.empty() && !isOneOf(key, omitted)) {
            phrases.push_back(std::move(phrase));
        }
    }
    return printable(joined(phrases, " "));
}

bool RunSpec::hasUsualPhysics() const {
    return std::ranges::count_if(allKeys(), [&](const KeyRow* key) {
               return key->changes == Changes::means && settings.contains(key->name);
           }) == std::ssize(settings);
}

int RunSpec::fixedSolves() const {
    return scheme.starts_with("fixed:")
               ? static_cast<int>(std::clamp(parseNumber(scheme.substr(6)).value_or(0), 0.0, 1e6))
               : 0;
}

} // namespace vofcheck
