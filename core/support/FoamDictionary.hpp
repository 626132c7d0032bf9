#pragma once

#include "core/support/Json.hpp"

#include <array>
#include <map>

namespace vofcheck {

/// An OpenFOAM dictionary, or one entry of it: one that we write, or one that OpenFOAM has read for us.
struct FoamDictionary {
    /// The entry of this name, or else the last whose pattern matches it. Null if there is none.
    const FoamDictionary* find(const std::string& name) const;

    /// The same, with an empty dictionary in place of null.
    const FoamDictionary& operator[](const std::string& name) const;

    /// Whether code would have given its value, or more of its entries.
    bool isUnknown() const {
        return isOneOf("notComputed", tokens) || std::ranges::count(entries, "notComputed", &FoamDictionary::key) > 0;
    }

    /// The tokens, joined by blanks; nothing for a dictionary, or for what is absent or unknown.
    std::optional<std::string> text() const;

    /// The last number outside any square brackets, in SI units.
    std::optional<double> number() const;

    /// Adds an entry as OpenFOAM does: dictionaries merge, and any other value replaces the earlier one.
    void merge(const FoamDictionary& entry);
    FoamDictionary& operator+=(const FoamDictionary& more);

    /// The dictionary under exactly this key, which is added if there is none.
    FoamDictionary& within(const std::string& name);
    void remove(const std::string& name);

    /// The entries, as the text of a file.
    std::string format(int indent = 0) const;

    std::string key{}; ///< With its quotes, if it is a pattern.
    Words tokens{};
    std::vector<FoamDictionary> entries{};
    bool isDictionary = false;
    double unit = 1; ///< The size of its units; NaN if they are not known.
};

/// Dictionaries by their path in a case.
using Dictionaries = std::map<std::string, FoamDictionary>;

/// One entry, from a value, so that no caller writes OpenFOAM's punctuation. Its words are ours, never a user's.
struct FoamEntry : FoamDictionary {
    FoamEntry(std::string name, const std::string& words);
    FoamEntry(std::string name, const char* words) : FoamEntry(std::move(name), std::string(words)) {}
    FoamEntry(std::string name, double value);
    FoamEntry(std::string name, int count) : FoamEntry(std::move(name), std::to_string(count)) {}
    FoamEntry(std::string name, bool isOn) : FoamEntry(std::move(name), isOn ? "yes" : "no") {}
    FoamEntry(std::string name, const Words& list) : FoamEntry(std::move(name), "(" + joined(list, " ") + ")") {}
    FoamEntry(std::string name, const std::array<double, 3>& vector);
    FoamEntry(std::string name, FoamDictionary dictionary);
};

FoamDictionary dictionaryOf(std::initializer_list<FoamEntry> entries);

/// A key that OpenFOAM matches as a regular expression.
inline std::string patternKey(const std::string& expression) {
    return '"' + expression + '"';
}

/// In the form that `vofcheckTool read` prints.
void to_json(Json& json, const FoamDictionary& entry);
void from_json(const Json& json, FoamDictionary& entry);

} // namespace vofcheck
