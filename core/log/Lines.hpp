// What single lines of an OpenFOAM log mean.
#pragma once

#include "core/log/Loops.hpp"

#include <string_view>

namespace vofcheck {

/// The line without blanks, colour codes, stray bytes and rank prefixes at its start, or blanks at its end.
std::string_view withoutPrefixes(std::string_view line);

/// The number at the start of the text, which may be nan or inf. Of a list in brackets, the largest.
std::optional<double> leadingNumber(std::string_view text);

/// The number that follows `label` in the line.
std::optional<double> numberAfter(std::string_view line, std::string_view label);

/// From the text that follows the field's name on a "Solving for" line.
std::optional<LinearSolve> parseSolve(std::string_view text);

/// Calls visit(name, value) for each name=value in the text.
template <class Visit>
void forEachValue(std::string_view text, Visit visit) {
    for (std::size_t equals = text.find('='); equals != std::string_view::npos; equals = text.find('=', equals + 1)) {
        const std::size_t start = text.find_last_of(" =", equals == 0 ? 0 : equals - 1) + 1;
        if (const std::optional<double> value = leadingNumber(text.substr(equals + 1)); value && start < equals) {
            visit(text.substr(start, equals - start), *value);
        }
    }
}

} // namespace vofcheck
