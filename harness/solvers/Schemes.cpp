#include "solvers/Schemes.hpp"

#include "core/install/Installation.hpp"
#include "core/install/Tool.hpp"
#include "core/support/Errors.hpp"

#include <cmath>

namespace vofcheck {

namespace {

std::string spellParameters(const Words& parts, const std::string& where) {
    std::map<std::string, double> parameters;
    for (std::size_t i = 1; i < parts.size(); ++i) {
        const Words pair = split(parts[i], "= ");
        const std::optional<double> value = pair.size() == 2 ? parseNumber(pair[1]) : std::nullopt;
        if (!value || !isPlain(pair[0], "_") || std::isalpha(pair[0][0]) == 0 || lowerCase(pair[0]) == "type") {
            refuse("{}: \"{}\" is no parameter. Allowed: name=number, as in anderson:depth=5", where,
                   excerpt(parts[i]));
        }
        if (!parameters.emplace(lowerCase(pair[0]), *value).second) {
            refuse("{}: duplicate parameter {}", where, pair[0]);
        }
    }
    std::string text;
    for (const auto& [name, value] : parameters) {
        text += fmt::format(":{}={}", name, value);
    }
    return text;
}

} // namespace

std::string checkedScheme(const std::string& text, const Words& plugIns, const std::string& where) {
    const std::string place = fmt::format("{} is \"{}\"", where, excerpt(text));
    const Words parts = split(text, ":,");
    const std::string name(parts.empty() ? "" : trimmed(parts[0]));
    if (lowerCase(name) == "fixed") {
        const std::optional<double> solves = parts.size() == 2 ? parseNumber(trimmed(parts[1])) : std::nullopt;
        if (!solves || *solves < 1 || *solves > 1000 || *solves != std::floor(*solves)) {
            refuse("{}. Allowed: fixed:N with N from 1 to 1000 solves, which is nNonOrthogonalCorrectors plus one",
                   place);
        }
        return fmt::format("fixed:{}", *solves);
    }

    const Words known = namesWith(plugIns, where).at("scheme");
    const std::optional<std::string> spelt = findIgnoringCase(name, known);
    if (!spelt) {
        Words allowed = known;
        std::erase(allowed, "fixed");
        allowed.emplace_back("fixed:N");
        refuse("{}. {}, or a scheme from a library in \"libs\"", place, alternatives(name, allowed));
    }
    std::string scheme = *spelt + spellParameters(parts, place);
    if (parts.size() > 1) {
        namesWith(plugIns, place, schemeDictionary(scheme));
    }
    return scheme;
}

Words convergingSchemes() {
    Words names = Installation::get().namesOf("schemes");
    std::erase(names, "fixed");
    return names;
}

FoamDictionary schemeDictionary(const std::string& scheme) {
    const Words parts = split(scheme.starts_with("fixed:") ? replaced(scheme, ":", ":solves=") : scheme, ":=");
    FoamDictionary dictionary = dictionaryOf({{"type", parts.at(0)}});
    for (std::size_t i = 1; i + 1 < parts.size(); i += 2) {
        dictionary.merge(FoamEntry(parts[i], parts[i + 1]));
    }
    return dictionary;
}

} // namespace vofcheck
