#pragma once

#include "core/support/Files.hpp"
#include "core/support/Text.hpp"

namespace vofcheck {

/// An OpenFOAM dictionary, or one entry of it. It follows $macros, patterns, local #includes and the arithmetic of
/// #eval as OpenFOAM does, but executes nothing: a value that would need that is unknown.
struct FoamDictionary {
    /// `folder` is where #include looks; without one, nothing is included. Any text gives some dictionary.
    static FoamDictionary parse(std::string_view text, const fs::path& folder = {});

    /// From the file or its .gz; empty if there is neither.
    static FoamDictionary read(const fs::path& file);

    /// The entry of this name, or else the last whose pattern matches it. Null if there is none.
    const FoamDictionary* find(const std::string& name) const;

    /// The same, with an empty dictionary in place of null.
    const FoamDictionary& operator[](const std::string& name) const;

    /// The tokens, joined by blanks; nothing for a dictionary, or for what is absent or unknown.
    std::optional<std::string> text() const;

    /// The value's last token, which passes over a name and dimensions before a number.
    std::optional<double> number() const;

    /// Adds an entry as OpenFOAM does: dictionaries merge, and any other value replaces the earlier one.
    void merge(const FoamDictionary& entry);

    /// The dictionary under exactly this key, which is added if there is none.
    FoamDictionary& within(const std::string& name);

    void remove(const std::string& name);

    /// The entries, as the text of a file.
    std::string format(int indent = 0) const;

    std::string key{}; ///< With its quotes, if it is a pattern.
    Words tokens{};
    std::vector<FoamDictionary> entries{};
    bool isDictionary = false;

    /// A value that is computed, or a dictionary that may have more entries than could be read.
    bool isUnknown = false;
};

} // namespace vofcheck
