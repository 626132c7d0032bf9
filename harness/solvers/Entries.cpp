#include "solvers/Entries.hpp"

#include "core/install/Tool.hpp"
#include "core/support/Errors.hpp"
#include "solvers/Dictionaries.hpp"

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

Variables valuesOfCase(const CaseDefinition& physics) {
    const std::map<std::string, double> numbers{{"sigma", physics.surfaceTension},
                                                {"gravity", physics.gravity},
                                                {"size", physics.size},
                                                {"rho_water", physics.water.density},
                                                {"nu_water", physics.water.viscosity},
                                                {"rho_air", physics.air.density},
                                                {"nu_air", physics.air.viscosity},
                                                {"mu_water", physics.water.density * physics.water.viscosity},
                                                {"mu_air", physics.air.density * physics.air.viscosity},
                                                {"end_time", physics.endTime},
                                                {"delta_t", physics.deltaT}};
    Variables values;
    for (const auto& [name, number] : numbers) {
        values[name] = fmt::to_string(number);
    }
    return values;
}

/// The text with each $name and {{name}} that `values` knows replaced. The others stay.
std::string filledIn(const std::string& text, const Variables& values) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const bool isBraced = text.compare(at, 2, "{{") == 0;
        const std::size_t start = at + (isBraced ? 2 : 1);
        std::size_t end = start;
        while ((isBraced || text[at] == '$') && end < text.size() && isPlain({&text[end], 1}, "_")) {
            ++end;
        }
        const auto known = values.find(lowerCase(text.substr(start, end - start)));
        const bool isName = known != values.end() && (!isBraced || text.compare(end, 2, "}}") == 0);
        result += isName ? known->second : text.substr(at, 1);
        at = isName ? end + (isBraced ? 2 : 0) : at + 1;
    }
    return result;
}

std::string checkedText(const std::string& original, std::string_view forbidden, const std::string& where) {
    const Variables values = valuesOfCase({});
    const std::string text = filledIn(original, values);
    if (contains(text, "$") || contains(text, "{{")) {
        Words names;
        std::ranges::transform(values, std::back_inserter(names), &Variables::value_type::first);
        refuse("{} is \"{}\". Allowed as $name or {{{{name}}}}: {}, and variant in a solver with variants", where,
               excerpt(original), joined(names));
    }
    if (text.find_first_of(forbidden) != std::string::npos || !isBalanced(text, '(', ')') ||
        !isBalanced(text, '{', '}') || std::ranges::count(text, '"') % 2 != 0) {
        refuse("{} is \"{}\". Allowed: text with its brackets and quotes closed, and none of {}", where, excerpt(text),
               forbidden);
    }
    return original;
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

/// A fork may need its own convection schemes, its own controls of alpha, its own module, and its own list of phases.
bool mayChange(const std::string& place) {
    return place.starts_with("divSchemes/") || isOneOf(place, {"solver", "phases"}) ||
           (place.starts_with("solvers/") && contains(place, "alpha") && !place.ends_with("/advection") &&
            !place.ends_with("/reconstructionScheme"));
}

/// Whether the entry has this key, or a pattern that matches it.
bool answersTo(const FoamDictionary& entry, const std::string& name) {
    return FoamDictionary{.entries = {entry}}.find(name) != nullptr;
}

/// A contact angle of 90 degrees is the zero gradient of our walls, in the form that some curvature models need.
bool isNeutralWall(const FoamDictionary& condition) {
    return isOneOf(condition["type"].text().value_or(""), {"constantAlphaContactAngle", "contactAngle"}) &&
           condition["theta0"].number() == 90;
}

/// Whether the entry, which we do not write ourselves or which may change, would stop or damp a term.
bool switchesOff(const std::string& scope, const FoamDictionary& entry) {
    const std::string key = replaced(entry.key, "\"", "");
    const auto hasWord = [&](const Words& words) {
        return std::ranges::any_of(entry.tokens, [&](const std::string& token) { return isOneOf(token, words); });
    };
    const auto names = [&](const char* name) { return answersTo(entry, name); };
    const bool isOn = hasWord({"yes", "on", "true", "y", "t", "1"});
    const bool isUnderOne = !entry.isDictionary && !(entry.number() >= 1);
    if (scope.starts_with("solvers/")) {
        return (isUnderOne && (names("nAlphaCorr") || names("nAlphaSubCycles") || names("maxIter"))) ||
               ((names("surfCellTol") || names("snapTol")) && !(entry.number() <= 1e-3));
    }
    if (scope == "PIMPLE/") {
        return (names("frozenFlow") && isOn) || ((names("flow") || names("solveFlow")) && !isOn);
    }
    return (scope.starts_with("relaxationFactors/") && isUnderOne) ||
           (scope == "ddtSchemes/" && hasWord({"steadyState", "localEuler", "CoEuler", "SLTS"})) ||
           (scope == "vofcheck/" && key != "fields") ||
           (scope.starts_with("laminar/") && hasWord({"generalizedNewtonian", "generalisedNewtonian", "Maxwell",
                                                      "Giesekus", "PTT", "lambdaThixotropic"})) ||
           (scope.starts_with("functions/") && key == "type" && hasWord({"setFlow", "coded", "limitFields"}));
}

void refuseSwitchingOff(const FoamDictionary& theirs, const std::string& path, const std::string& scope) {
    for (const FoamDictionary& entry : theirs.entries) {
        if (switchesOff(scope, entry)) {
            refuse("the entry {}{} of {} would switch off or damp what the run is judged on. Leave it out",
                   excerpt(scope), excerpt(entry.key), path);
        }
        refuseSwitchingOff(entry, path, scope + entry.key + "/");
    }
}

/// Its words and numbers, however they are spelt.
Words valueOf(const FoamDictionary& entry) {
    Words parts = split(joined(entry.tokens, " "), " ()[]");
    for (std::string& part : parts) {
        part = parseNumber(part) ? fmt::to_string(*parseNumber(part)) : part;
    }
    return parts;
}

/// An entry that only a pattern of ours matches starts as a copy of that, or it would hide it.
void addEntries(FoamDictionary& ours, const FoamDictionary& theirs, const std::string& path, const std::string& scope,
                bool hasSolidWalls) {
    for (const FoamDictionary& entry : theirs.entries) {
        // So do the controls of alpha, under whatever name a solver looks them up.
        const FoamDictionary* earlier = ours.find(
            scope == "solvers/" && contains(entry.key, "alpha") && ours.find(entry.key) == nullptr ? alphaControls
                                                                                                   : entry.key);
        if (path == "0/alpha.water" && scope == "boundaryField/" && earlier != nullptr && isNeutralWall(entry)) {
            // A patch with a condition of its own in this case keeps it. Where the flow enters, the angle would let
            // water in.
            if (hasSolidWalls && (*earlier)["type"].text() == "zeroGradient") {
                FoamDictionary wall = *earlier;
                wall.key = entry.key;
                ours.merge(wall += entry);
            }
            continue;
        }
        if (earlier != nullptr && earlier->isDictionary && entry.isDictionary) {
            FoamDictionary merged = *earlier;
            merged.key = entry.key;
            addEntries(merged, entry, path, scope + entry.key + "/", hasSolidWalls);
            ours.merge(merged);
            continue;
        }
        const bool hidesOurs = earlier == nullptr && !scope.empty() && entry.key.starts_with('"') &&
                               (answersTo(entry, "p_rgh") || answersTo(entry, "p_rghFinal"));
        if (hidesOurs || (earlier != nullptr && valueOf(*earlier) != valueOf(entry) && !mayChange(scope + entry.key))) {
            refuse("the entry {}{} of {} would change what the run is judged on. Use the suite's own key for it, or a "
                   "case of your own",
                   scope, excerpt(entry.key), path);
        }
        ours.merge(entry);
    }
}

FoamDictionary dictionaryFrom(const Json& json, const Variables& values, const std::string& where) {
    if (!json.is_object()) {
        refuse("{} is {}. Allowed: an object of entries", where, excerpt(plainText(json)));
    }
    FoamDictionary dictionary = dictionaryOf({});
    for (const auto& [key, value] : json.items()) {
        const std::string place = fmt::format("{}.{}", where, excerpt(key));
        FoamDictionary entry = value.is_object()
                                   ? dictionaryFrom(value, values, place)
                                   : FoamDictionary{.tokens = split(filledIn(valueText(value, place), values), " \n")};
        entry.key = checkedText(asText(place, key), "#$;{} \n", place);
        dictionary.merge(entry);
    }
    return dictionary;
}

/// The controls of alpha also reach those that a solver has under another key, which would otherwise hide them.
void overrideEntries(FoamDictionary& ours, const FoamDictionary& more) {
    for (const FoamDictionary& entry : more.entries) {
        if (!entry.isDictionary) {
            ours.merge(entry);
            continue;
        }
        ours.within(entry.key);
        for (FoamDictionary& earlier : ours.entries) {
            const bool isAlpha = entry.key == alphaControls && contains(earlier.key, "alpha");
            if (earlier.isDictionary && (earlier.key == entry.key || isAlpha)) {
                overrideEntries(earlier, entry);
            }
        }
    }
}

/// A file that OpenFOAM reads gets its usual spelling, and without a folder its usual one. Any other is in constant/.
std::string pathOf(const std::string& name) {
    static const Words known{"system/controlDict",
                             "system/fvSchemes",
                             "system/fvSolution",
                             "system/decomposeParDict",
                             "constant/transportProperties",
                             "constant/turbulenceProperties",
                             "constant/phaseProperties",
                             "constant/momentumTransport",
                             "constant/physicalProperties.water",
                             "constant/physicalProperties.air",
                             "constant/vofcheckProperties",
                             "constant/g",
                             "constant/hRef",
                             "0/U",
                             "0/p_rgh",
                             "0/alpha.water"};
    for (const char* folder : {"", "system/", "constant/", "0/"}) {
        if (const std::optional<std::string> path = findIgnoringCase(folder + name, known)) {
            return *path;
        }
    }
    return contains(name, "/") ? name : "constant/" + name;
}

std::string checkedPath(const std::string& name, const std::string& where) {
    const Words parts = split(pathOf(name), "/");
    if (parts.size() != 2 || !isOneOf(parts[0], {"system", "constant", "0"}) || !isPlain(parts[1], "._-") ||
        parts[1].starts_with('.') || parts[1] == "polyMesh") {
        refuse("{} names the file \"{}\". Allowed: one in system, constant or 0, as in system/fvSolution", where,
               excerpt(name));
    }
    return joined(parts, "/");
}

} // namespace

Json withVariant(Json entries, const std::string& variant) {
    if (entries.is_string()) {
        return filledIn(entries.get<std::string>(), {{"variant", variant}});
    }
    if (entries.is_structured()) {
        for (Json& item : entries) {
            item = withVariant(item, variant);
        }
    }
    return entries;
}

Variables entriesFrom(const Json& json, const std::string& where) {
    if (!json.is_object()) {
        refuse("{} is {}. Allowed: an object of files and their entries", where, excerpt(plainText(json)));
    }
    Variables files;
    for (const auto& [name, value] : json.items()) {
        const Words parts = split(checkedPath(name, where), "/");
        if (findIgnoringCase(parts[1].ends_with(".gz") ? fs::path(parts[1]).stem().string() : parts[1],
                             {"fvOptions", "fvModels", "fvConstraints", "MRFProperties", "dynamicMeshDict", "phi"})) {
            refuse("{} names the file {}, which would change the flow that the run is judged on. Leave it out", where,
                   parts[1]);
        }
        files[joined(parts, "/")] += dictionaryText(value, fmt::format("{}.{}", where, name));
    }
    return files;
}

void addEntriesOfCase(Dictionaries& files, const CaseDefinition& physics) {
    for (const auto& [name, entries] : physics.entries.items()) {
        const std::string where = "the case's entries of " + excerpt(name);
        overrideEntries(files[checkedPath(name, where)], dictionaryFrom(entries, valuesOfCase(physics), where));
    }
}

void addEntries(FoamDictionary& ours, const std::string& path, const std::string& entries,
                const CaseDefinition& physics) {
    const FoamDictionary& theirs = parseDictionary(filledIn(entries, valuesOfCase(physics)), "the entries of " + path);
    refuseSwitchingOff(theirs, path, "");
    addEntries(ours, theirs, path, "", isOneOf(physics.walls, {"slip", "noSlip", "slipSides"}));
}

} // namespace vofcheck
