#include "audit/CaseSettings.hpp"

#include "core/support/FoamTokens.hpp"

#include <cmath>
#include <map>

namespace vofcheck {

namespace {

using Entries = std::map<std::string, std::string>;

/// The entries of the first two levels, as "key" and "dictionary/key". A value of several tokens, and a dictionary
/// that takes entries from elsewhere, are marked "?".
Entries entriesIn(std::string_view text) {
    Entries entries;
    Words open;
    Words statement;
    FoamTokens tokens(text);
    while (const std::optional<std::string_view> token = tokens.next()) {
        const std::string prefix = open.empty() ? "" : open.size() == 1 ? open[0] + "/" : "deep/";
        if (*token == "{") {
            open.push_back(statement.empty() ? "" : replaced(statement.back(), "\"", ""));
            entries[prefix + open.back()] = "{}";
            if (statement.size() > 1) {
                entries[prefix + statement[0]] = "?";
            }
        } else if (*token == "}") {
            open.resize(open.empty() ? 0 : open.size() - 1);
        } else if (*token == ";") {
            if (statement.size() == 1 && statement[0].starts_with('$')) {
                entries[prefix + "?"] = "?";
            }
            if (statement.size() > 1) {
                entries[prefix + statement[0]] = statement.size() == 2 ? statement[1] : "?";
            }
        } else if (statement.empty() && token->starts_with('#')) {
            // A directive takes one argument and no semicolon.
            entries[prefix + "?"] = "?";
            tokens.next();
        } else {
            statement.emplace_back(*token);
            continue;
        }
        statement.clear();
    }
    return entries;
}

std::optional<int> countIn(const Entries& entries, const std::string& dictionary, const std::string& key, int lowest) {
    std::string value = "$" + key;
    for (int depth = 0; depth < 8 && value.starts_with('$'); ++depth) {
        const std::string name = value.substr(std::min(value.find_first_not_of("$:!."), value.size()));
        const auto local = entries.find(dictionary + '/' += name);
        const auto found = local != entries.end() || depth == 0 ? local : entries.find(name);
        value = found == entries.end() ? "" : found->second;
    }
    const std::optional<double> number = parseNumber(value);
    return number && *number >= lowest && *number <= 100 && *number == std::floor(*number)
               ? std::optional(static_cast<int>(*number))
               : std::nullopt;
}

} // namespace

CaseSettings parseCaseSettings(std::string_view fvSolution) {
    const Entries entries = entriesIn(fvSolution);
    CaseSettings settings;
    settings.note = "its fvSolution has no PIMPLE, PISO or SIMPLE dictionary";
    for (const std::string name : {"PIMPLE", "PISO", "SIMPLE"}) {
        if (!entries.contains(name)) {
            continue;
        }
        const bool isDefault = !entries.contains(name + "/nNonOrthogonalCorrectors") && !entries.contains(name + "/?");
        settings.nonOrthogonalCorrectors = isDefault ? 0 : countIn(entries, name, "nNonOrthogonalCorrectors", 0);
        settings.outerCorrectors = countIn(entries, name, "nOuterCorrectors", 1);
        settings.innerCorrectors = countIn(entries, name, "nCorrectors", 1);
        settings.note = settings.nonOrthogonalCorrectors
                            ? ""
                            : "its nNonOrthogonalCorrectors is computed, included or not a number from 0 to 100, and "
                              "vofcheck executes nothing from a case";
        break;
    }
    return settings;
}

CaseSettings readCaseSettings(const fs::path& caseFolder) {
    for (const char* name : {"system/fvSolution", "system/fvSolution.gz"}) {
        if (fs::is_regular_file(caseFolder / name)) {
            return parseCaseSettings(readFoamText(caseFolder / name));
        }
    }
    return {{}, {}, {}, "it has no system/fvSolution"};
}

} // namespace vofcheck
