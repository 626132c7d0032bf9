#pragma once

#include "surface/Filling.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace vofcheck::surface {

/// Sorts without branches, which a processor could not foresee here.
inline std::array<double, 3> ascending(const std::array<double, 3>& values) {
    const double low = std::min(values[0], values[1]);
    const double high = std::max(values[0], values[1]);
    return {std::min(low, values[2]), std::max(low, std::min(high, values[2])), std::max(high, values[2])};
}

/// The mean share of a triangle that lies under a level plane, while the plane rises from 0 to `rise` at an even pace.
inline double meanShareUnder(const std::array<double, 3>& heights, double rise) {
    const auto [a, b, c] = ascending(heights);
    const double from = std::min(rise, 0.0);
    const double to = std::max(rise, 1e-200);
    // The part of the way between two heights, times the mean square of the distance from the corner at `tip`.
    const auto corner = [&, range = c - a](double low, double high, double tip) {
        const double first = std::max(low, from);
        const double last = std::min(high, to);
        if (last <= first) {
            return std::array<double, 2>{0, 0};
        }
        const double time = (last - first) / (to - from);
        const double square = (first - tip) * (last - tip) + (last - first) * (last - first) / 3;
        return std::array<double, 2>{time, time * (square / (high - low)) / range};
    };
    const auto [upperTime, dry] = corner(b, c, c);
    return corner(a, b, a)[1] + upperTime - dry + std::max(to - std::max(c, from), 0.0) / (to - from);
}

/// A closed surface of triangles, cut by level planes. Heights should be measured from a point inside it.
class LevelCut {
public:
    /// `shadow` is the upward component of the triangle's outward area.
    void add(const std::array<double, 3>& corners, double shadow) {
        const std::array<double, 3> heights = ascending(corners);
        lowest_ = std::min(lowest_, heights[0]);
        highest_ = std::max(highest_, heights[2]);
        if (shadow != 0) {
            triangles_.push_back({heights, shadow});
            volume_ += shadow * (heights[0] + heights[1] + heights[2]) / 3;
        }
    }

    bool isEmpty() const { return triangles_.empty(); }

    /// Forgets the triangles, and keeps their memory.
    void clear() {
        triangles_.clear();
        lowest_ = highest_ = volume_ = 0;
    }

    /// The height under which the share of the volume lies. The search starts at `guess`, if that is inside.
    double heightOf(double share, double tolerance = 2e-15, double guess = HUGE_VAL) const {
        const double first = guess > lowest_ && guess < highest_ ? guess : lowest_ + share * (highest_ - lowest_);
        return levelHolding(share, lowest_, highest_, first, tolerance, [this](double height) {
            const Cut cut = cutAt(height);
            return volume_ > 0 ? Filling{cut.volume / volume_, cut.area / volume_} : Filling{};
        });
    }

private:
    struct Triangle {
        std::array<double, 3> heights;
        double shadow;
    };

    struct Cut {
        double volume = 0;
        double area = 0;
    };

    /// By Gauss's theorem, the volume is minus the sum of each shadow times its triangle's mean depth under the plane.
    Cut cutAt(double height) const {
        Cut cut;
        for (const auto& [heights, shadow] : triangles_) {
            const auto [a, b, c] = heights;
            if (height <= a) {
                continue;
            }
            const bool isCorner = height < b;
            const double reach = isCorner ? height - a : std::max(c - height, 0.0);
            const double corner = reach > 0 ? reach * reach / ((isCorner ? b - a : c - b) * (c - a)) : 0;
            cut.volume -= shadow * (corner * reach / 3 + (isCorner ? 0 : height - (a + b + c) / 3));
            cut.area -= shadow * (isCorner ? corner : 1 - corner);
        }
        return cut;
    }

    std::vector<Triangle> triangles_;
    double lowest_ = 0;
    double highest_ = 0;
    double volume_ = 0;
};

} // namespace vofcheck::surface
