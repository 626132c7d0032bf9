#include "solvers/Entries.hpp"

#include "core/install/FoamCase.hpp"
#include "core/support/Errors.hpp"
#include "core/support/FoamDictionary.hpp"

namespace vofcheck {

namespace {

bool isBalanced(const std::string& text, char opening, char closing) {
    int depth = 0;
    return std::ranges::all_of(text,
                               [&](char letter) {
                                   return (depth += letter == opening ? 1 : letter == closing ? -1 : 0) >= 0;
                               }) &&
           depth == 0;
}

std::string checkedText(const std::string& text, std::string_view forbidden, const std::string& where) {
    if (text.find_first_of(forbidden) != std::string::npos || !isBalanced(text, '(', ')') ||
        !isBalanced(text, '{', '}') || std::ranges::count(text, '"') % 2 != 0) {
        refuse("{} is \"{}\". Allowed: text with its brackets and quotes closed, and none of {}", where, excerpt(text),
               forbidden);
    }
    return text;
}

std::string valueText(const Json& value, const std::string& where) {
    if (value.is_array()) {
        Words items;
        for (const Json& item : value) {
            items.push_back(valueText(item, where));
        }
        return "(" + joined(items, " ") + ")";
    }
    const std::string text = plainText(value);
    if (value.is_null() || contains(text, "//") || contains(text, "/*")) {
        refuse("{} is {}. Allowed: a number, a flag, a list, an object, or text without a comment", where,
               excerpt(text));
    }
    return checkedText(text, "#$;{}", where);
}

std::string dictionaryText(const Json& json, const std::string& where) {
    std::string text;
    if (!json.is_object()) {
        for (const Json& line : asList(json)) {
            text += checkedText(asText(where, line), "#$", where) + "\n";
        }
        return text;
    }
    for (const auto& [key, value] : json.items()) {
        const std::string place = fmt::format("{}.{}", where, excerpt(key));
        text +=
            checkedText(asText(place, key), "#$;{} ", place) +
            (value.is_object() ? " {\n" + dictionaryText(value, place) + "}\n" : " " + valueText(value, place) + ";\n");
    }
    return text;
}

/// A fork may need its own convection schemes, its own controls of alpha, and its own module.
bool mayChange(const std::string& place) {
    return place.starts_with("divSchemes/") || place == "solver" ||
           (place.starts_with("solvers/") && contains(place, "alpha") && !place.ends_with("/advection") &&
            !place.ends_with("/reconstructionScheme"));
}

/// An entry that only a pattern of ours matches starts as a copy of that, or it would hide it.
void addEntries(FoamDictionary& ours, const FoamDictionary& theirs, const std::string& path, const std::string& scope) {
    for (const FoamDictionary& entry : theirs.entries) {
        const FoamDictionary* earlier = ours.find(entry.key);
        if (earlier != nullptr && earlier->isDictionary && entry.isDictionary) {
            FoamDictionary merged = *earlier;
            merged.key = entry.key;
            addEntries(merged, entry, path, scope + entry.key + "/");
            ours.merge(merged);
            continue;
        }
        const bool hidesOurs = earlier == nullptr && !scope.empty() && entry.key.starts_with('"') &&
                               std::ranges::any_of(Words{"p_rgh", "p_rghFinal"}, [&](const std::string& name) {
                                   return FoamDictionary{.entries = {entry}}.find(name) != nullptr;
                               });
        if (hidesOurs || (earlier != nullptr && earlier->tokens != entry.tokens && !mayChange(scope + entry.key))) {
            refuse("the entry {}{} of {} would change what the run is judged on. Use the suite's own key for it, or a "
                   "case of your own",
                   scope, excerpt(entry.key), path);
        }
        ours.merge(entry);
    }
}

} // namespace

Variables entriesFrom(const Json& json, const std::string& where) {
    if (!json.is_object()) {
        refuse("{} is {}. Allowed: an object of files and their entries", where, excerpt(plainText(json)));
    }
    Variables files;
    for (const auto& [name, value] : json.items()) {
        const bool isSystem = isOneOf(name, {"controlDict", "fvSchemes", "fvSolution", "decomposeParDict"});
        const Words parts = split(contains(name, "/") ? name : (isSystem ? "system/" : "constant/") + name, "/");
        if (parts.size() != 2 || !isOneOf(parts[0], {"system", "constant", "0"}) || !isPlain(parts[1], "._-") ||
            parts[1].starts_with('.') || parts[1] == "polyMesh") {
            refuse("{} names the file \"{}\". Allowed: one in system, constant or 0, as in system/fvSolution", where,
                   excerpt(name));
        }
        files[joined(parts, "/")] += dictionaryText(value, fmt::format("{}.{}", where, name));
    }
    return files;
}

std::string withEntries(const std::string& path, const std::string& file, const std::string& entries) {
    const FoamDictionary theirs = FoamDictionary::parse(entries);
    const std::string type = !path.starts_with("0/")                        ? "dictionary"
                             : isOneOf("(", theirs["internalField"].tokens) ? "volVectorField"
                                                                            : "volScalarField";
    FoamDictionary ours = FoamDictionary::parse(file.empty() ? foamFile(type, fs::path(path).filename(), "") : file);
    addEntries(ours, theirs, path, "");
    return ours.format();
}

} // namespace vofcheck
