// Builds dictionaries for OpenFOAM from values, so that no caller writes its punctuation.
#pragma once

#include "core/support/FoamDictionary.hpp"

#include <array>

namespace vofcheck {

/// One entry: a key with words, a number, a switch, a list or a dictionary. The words are ours, never a user's.
struct FoamEntry : FoamDictionary {
    FoamEntry(std::string name, const std::string& words);
    FoamEntry(std::string name, const char* words) : FoamEntry(std::move(name), std::string(words)) {}
    FoamEntry(std::string name, double number);
    FoamEntry(std::string name, int count) : FoamEntry(std::move(name), std::to_string(count)) {}
    FoamEntry(std::string name, bool isOn) : FoamEntry(std::move(name), isOn ? "yes" : "no") {}
    FoamEntry(std::string name, const Words& list) : FoamEntry(std::move(name), "(" + joined(list, " ") + ")") {}
    FoamEntry(std::string name, const std::array<double, 3>& vector);
    FoamEntry(std::string name, FoamDictionary dictionary);
};

FoamDictionary dictionaryOf(std::initializer_list<FoamEntry> entries);

/// A key that OpenFOAM matches as a regular expression.
std::string patternKey(const std::string& expression);

/// Adds the entries of `more`, as FoamDictionary::merge adds one.
FoamDictionary& operator+=(FoamDictionary& dictionary, const FoamDictionary& more);

} // namespace vofcheck
