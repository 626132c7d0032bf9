#pragma once

#include <algorithm>
#include <array>

namespace vofcheck {

/// The share of a tetrahedron in which a linear function with these corner values is negative.
inline double negativeShare(std::array<double, 4> level) {
    std::sort(level.begin(), level.end());
    const auto [a, b, c, d] = level;
    // How far along the edge from the first value to the second the function changes sign.
    const auto cut = [](double from, double to) { return from / (from - to); };
    if (a >= 0) {
        return 0;
    }
    if (d <= 0) {
        return 1;
    }
    if (b >= 0) {
        return cut(a, b) * cut(a, c) * cut(a, d);
    }
    if (c <= 0) {
        return 1 - cut(d, a) * cut(d, b) * cut(d, c);
    }
    // Two corners inside: a prism, summed as three tetrahedra.
    return cut(a, c) * cut(a, d) * (1 - cut(b, d)) + cut(a, c) * cut(b, d) * (1 - cut(b, c)) + cut(b, c) * cut(b, d);
}

} // namespace vofcheck
