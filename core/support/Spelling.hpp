// The library uses this too, so it needs nothing else of core/.
#pragma once

#include <algorithm>
#include <cctype>
#include <numeric>
#include <string_view>
#include <utility>
#include <vector>

namespace vofcheck {

/// The letters to add, drop or change, whatever their case.
inline std::size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const unsigned char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const bool differs = std::tolower(letter) != std::tolower(static_cast<unsigned char>(to[i - 1]));
            diagonal = std::exchange(row[i], std::min({row[i] + 1, row[i - 1] + 1, diagonal + (differs ? 1 : 0)}));
        }
    }
    return row.back();
}

} // namespace vofcheck
