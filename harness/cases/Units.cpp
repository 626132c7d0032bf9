#include "cases/Units.hpp"

#include "core/support/Arithmetic.hpp"

#include <algorithm>
#include <map>

namespace vofcheck {

namespace {

/// The text in an entry's square brackets, and that outside them.
std::pair<std::string, std::string> unitsAndRest(const FoamDictionary& entry) {
    const std::string text = entry.text().value_or("");
    const std::size_t open = text.find('[');
    const std::size_t close = text.find(']', open);
    if (close == std::string::npos) {
        return {"", text};
    }
    return {text.substr(open + 1, close - open - 1), text.substr(0, open) + " " + text.substr(close + 1)};
}

std::optional<double> sizeOfUnit(const std::string& name) {
    static const std::map<std::string, double> sizes{
        {"kg", 1},    {"m", 1},     {"s", 1},      {"K", 1},     {"N", 1},     {"Pa", 1},    {"J", 1},
        {"W", 1},     {"Hz", 1},    {"g", 1e-3},   {"km", 1e3},  {"cm", 1e-2}, {"mm", 1e-3}, {"um", 1e-6},
        {"ms", 1e-3}, {"us", 1e-6}, {"min", 60},   {"hr", 3600}, {"l", 1e-3},  {"ml", 1e-6}, {"kPa", 1e3},
        {"MPa", 1e6}, {"bar", 1e5}, {"cSt", 1e-6}, {"cP", 1e-3}};
    return sizes.contains(name) ? std::optional(sizes.at(name)) : std::nullopt;
}

} // namespace

std::optional<double> unitsOf(const FoamDictionary& entry) {
    const std::string units = unitsAndRest(entry).first;
    const bool hasNoNames =
        std::ranges::all_of(split(units, " "), [](const std::string& word) { return parseNumber(word).has_value(); });
    return hasNoNames ? 1 : evaluateArithmetic(units, sizeOfUnit);
}

std::optional<double> inSiUnits(const FoamDictionary& entry) {
    const Words words = split(unitsAndRest(entry).second, " ");
    const std::optional<double> number = words.empty() ? std::nullopt : parseNumber(words.back());
    const std::optional<double> units = unitsOf(entry);
    return number && units ? std::optional(*number * *units) : std::nullopt;
}

} // namespace vofcheck
