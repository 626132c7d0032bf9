#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace vofcheck {

/// A closed surface of triangles, cut by level planes. Heights should be measured from a point inside it.
class LevelCut {
public:
    /// `shadow` is the upward component of the triangle's outward area.
    void add(std::array<double, 3> heights, double shadow) {
        std::sort(heights.begin(), heights.end());
        lowest_ = std::min(lowest_, heights[0]);
        highest_ = std::max(highest_, heights[2]);
        if (shadow != 0) {
            triangles_.push_back({heights, shadow});
            volume_ += shadow * (heights[0] + heights[1] + heights[2]) / 3;
        }
    }

    bool isEmpty() const { return triangles_.empty(); }

    /// The height under which the share of the volume lies, by Newton's method inside a shrinking bracket.
    double heightOf(double share) const {
        double low = lowest_;
        double high = highest_;
        double height = low + share * (high - low);
        for (int iteration = 0; iteration < 60; ++iteration) {
            const Cut cut = cutAt(height);
            const double lack = share * volume_ - cut.volume;
            if (std::abs(lack) < 2e-15 * volume_) {
                break;
            }
            (lack > 0 ? low : high) = height;
            height += cut.area > 0 ? lack / cut.area : high - low;
            height = height > low && height < high ? height : 0.5 * (low + high);
        }
        return height;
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

} // namespace vofcheck
