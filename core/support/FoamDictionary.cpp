#include "core/support/FoamDictionary.hpp"

#include "core/support/Errors.hpp"

#include <regex.h>

namespace vofcheck {

namespace {

bool matchesPattern(const std::string& quoted, const std::string& name) {
    regex_t pattern;
    const std::string inner = quoted.substr(1, quoted.size() - 2);
    if (quoted.size() > 300 || contains(inner, "{") ||
        regcomp(&pattern, ("^(" + inner + ")$").c_str(), REG_EXTENDED | REG_NOSUB) != 0) {
        return inner == name;
    }
    const bool matches = inner == name || regexec(&pattern, name.c_str(), 0, nullptr, 0) == 0;
    regfree(&pattern);
    return matches;
}

} // namespace

const FoamDictionary* FoamDictionary::find(const std::string& name) const {
    if (const auto literal = std::ranges::find(entries, name, &FoamDictionary::key); literal != entries.end()) {
        return &*literal;
    }
    const auto pattern = std::find_if(entries.rbegin(), entries.rend(), [&](const FoamDictionary& entry) {
        return entry.key.size() > 1 && entry.key.starts_with('"') && matchesPattern(entry.key, name);
    });
    return pattern == entries.rend() ? nullptr : &*pattern;
}

const FoamDictionary& FoamDictionary::operator[](const std::string& name) const {
    static const FoamDictionary none;
    const FoamDictionary* entry = find(name);
    return entry == nullptr ? none : *entry;
}

std::optional<std::string> FoamDictionary::text() const {
    return tokens.empty() || isUnknown() ? std::nullopt : std::optional(joined(tokens, " "));
}

std::optional<double> FoamDictionary::number() const {
    const std::string all = text().value_or("");
    const Words outside = split(all.ends_with(']') ? all.substr(0, all.find('[')) : all, " ");
    const double value = unit * (outside.empty() ? NAN : parseNumber(outside.back()).value_or(NAN));
    return std::isnan(value) ? std::nullopt : std::optional(value);
}

void FoamDictionary::merge(const FoamDictionary& entry) {
    const auto same = std::ranges::find(entries, entry.key, &FoamDictionary::key);
    if (same == entries.end()) {
        entries.push_back(entry);
    } else if (same->isDictionary && entry.isDictionary) {
        *same += entry;
    } else {
        *same = entry;
    }
}

FoamDictionary& FoamDictionary::operator+=(const FoamDictionary& more) {
    for (const FoamDictionary& entry : more.entries) {
        merge(entry);
    }
    return *this;
}

FoamDictionary& FoamDictionary::within(const std::string& name) {
    merge({.key = name, .isDictionary = true});
    return *std::ranges::find(entries, name, &FoamDictionary::key);
}

void FoamDictionary::remove(const std::string& name) {
    std::erase_if(entries, [&](const FoamDictionary& entry) { return entry.key == name; });
}

std::string FoamDictionary::format(int indent) const {
    const std::string margin(indent, ' ');
    std::string result;
    for (const FoamDictionary& entry : entries) {
        result += entry.isDictionary
                      ? fmt::format("{0}{1}\n{0}{{\n{2}{0}}}\n", margin, entry.key, entry.format(indent + 4))
                      : fmt::format("{}{} {};\n", margin, entry.key, joined(entry.tokens, " "));
    }
    return result;
}

FoamEntry::FoamEntry(std::string name, const std::string& words)
    : FoamDictionary{.key = std::move(name), .tokens = split(words, " ")} {
    if ((key + words).find_first_of(";{}#$\n") != std::string::npos) {
        throw std::logic_error("the entry " + key + " carries a dictionary's punctuation");
    }
}

FoamEntry::FoamEntry(std::string name, double value) : FoamEntry(std::move(name), fmt::to_string(value)) {}

FoamEntry::FoamEntry(std::string name, const std::array<double, 3>& vector)
    : FoamEntry(std::move(name), fmt::format("({})", fmt::join(vector, " "))) {}

FoamEntry::FoamEntry(std::string name, FoamDictionary dictionary)
    : FoamDictionary{.key = std::move(name), .entries = std::move(dictionary.entries), .isDictionary = true} {}

FoamDictionary dictionaryOf(std::initializer_list<FoamEntry> entries) {
    return FoamDictionary{.isDictionary = true} += {.entries = {entries.begin(), entries.end()}};
}

void to_json(Json& json, const FoamDictionary& entry) {
    json = {{"key", entry.key}, entry.isDictionary ? Json{"entries", entry.entries} : Json{"tokens", entry.tokens}};
}

void from_json(const Json& json, FoamDictionary& entry) {
    const Json unit = json.value("unit", Json(1));
    entry = {json.at("key"),
             {},
             json.value("entries", entry.entries),
             json.contains("entries"),
             unit.is_null() ? NAN : unit.get<double>()};
    std::ranges::transform(json.value("tokens", Json::array()), std::back_inserter(entry.tokens), plainText);
}

} // namespace vofcheck
