#pragma once

#include <cmath>

namespace vofcheck::surface {

/// How much of a cell lies under a level, and how fast that grows with the level.
struct Filling {
    double share = 0;
    double growth = 0;
};

/// The level between `bottom` and `top` under which `share` of a cell lies. The last call of `fillingAt` is for it.
///
/// Near either end the filling is a power of the distance from that end, so Newton's method works on the logarithms of
/// both. A step that leaves the shrinking bracket gives way to bisection. Where the filling jumps over the share,
/// the side nearer to one half is taken, so that round-off does not choose.
template <class FillingAt>
double levelHolding(double share, double bottom, double top, double level, double tolerance, FillingAt fillingAt) {
    constexpr int mostNewtonSteps = 12;
    const bool isLow = share < 0.5;
    const double end = isLow ? bottom : top;
    const double roundOff = 1e-15 * (std::abs(bottom) + std::abs(top));
    double low = bottom;
    double high = top;
    double lowShare = 0;
    double highShare = 1;
    for (int iteration = 1;; ++iteration) {
        const Filling filling = fillingAt(level);
        const double lack = share - filling.share;
        if (std::abs(lack) < tolerance) {
            return level;
        }
        (lack > 0 ? low : high) = level;
        (lack > 0 ? lowShare : highShare) = filling.share;
        if (!(high - low > roundOff)) {
            level = lowShare + highShare < 1 ? high : low;
            fillingAt(level);
            return level;
        }
        const double part = isLow ? filling.share : 1 - filling.share;
        const double wanted = isLow ? share : 1 - share;
        const double rise = filling.growth * std::abs(level - end);
        const bool isSteep = iteration <= mostNewtonSteps && part > 0 && wanted > 0 && rise > 0.1 * part;
        const double next = isSteep ? end + (level - end) * std::pow(wanted / part, part / rise) : level;
        level = next > low && next < high ? next : 0.5 * (low + high);
    }
}

} // namespace vofcheck::surface
