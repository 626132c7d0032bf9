#include "core/support/FoamEntry.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace vofcheck {

FoamEntry::FoamEntry(std::string name, const std::string& words)
    : FoamDictionary{.key = std::move(name), .tokens = split(words, " ")} {
    if ((key + words).find_first_of(";{}#$\n") != std::string::npos) {
        throw std::logic_error("the entry " + key + " carries a dictionary's punctuation");
    }
}

FoamEntry::FoamEntry(std::string name, double number) : FoamEntry(std::move(name), fmt::to_string(number)) {}

FoamEntry::FoamEntry(std::string name, const std::array<double, 3>& vector)
    : FoamEntry(std::move(name), fmt::format("({})", fmt::join(vector, " "))) {}

FoamEntry::FoamEntry(std::string name, FoamDictionary dictionary)
    : FoamDictionary{.key = std::move(name), .entries = std::move(dictionary.entries), .isDictionary = true} {}

FoamDictionary dictionaryOf(std::initializer_list<FoamEntry> entries) {
    FoamDictionary dictionary{.isDictionary = true};
    for (const FoamEntry& entry : entries) {
        dictionary.merge(entry);
    }
    return dictionary;
}

std::string patternKey(const std::string& expression) {
    return '"' + expression + '"';
}

FoamDictionary& operator+=(FoamDictionary& dictionary, const FoamDictionary& more) {
    for (const FoamDictionary& entry : more.entries) {
        dictionary.merge(entry);
    }
    return dictionary;
}

} // namespace vofcheck
