#pragma once

#include <algorithm>
#include <array>
#include <ostream>
#include <string>
#include <vector>

namespace vofcheck {

/// Specialise it for an enumeration with `static constexpr std::array all`: its names in files, in order.
template <class Enum>
struct Names;

template <class Enum>
concept Named = requires {
    Names<Enum>::all;
};

template <Named Enum>
std::string nameOf(Enum value) {
    return Names<Enum>::all.at(static_cast<std::size_t>(value));
}

template <Named Enum>
std::vector<std::string> namesOf() {
    return {Names<Enum>::all.begin(), Names<Enum>::all.end()};
}

/// `name` must be one of namesOf().
template <Named Enum>
Enum named(const std::string& name) {
    return static_cast<Enum>(std::find(Names<Enum>::all.begin(), Names<Enum>::all.end(), name) -
                             Names<Enum>::all.begin());
}

template <Named Enum>
std::ostream& operator<<(std::ostream& stream, Enum value) {
    return stream << nameOf(value);
}

} // namespace vofcheck
