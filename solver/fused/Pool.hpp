#pragma once

#include "fused/Triple.hpp"

#include <algorithm>
#include <vector>

namespace vofcheck {

/// Whether two pieces of geometry of this size differ by no more than the round-off of a mesh's points.
inline bool isAlike(const Quad& a, const Quad& b, const Quad& size) {
    constexpr scalar roundOff = 1e-13;
    for (label lane = 0; lane < lanes; ++lane) {
        if (!(Foam::mag(a[lane] - b[lane]) <= roundOff * size[lane])) {
            return false;
        }
    }
    return true;
}

inline bool isAlike(const Triple& a, const Triple& b, const Quad& size) {
    return isAlike(a.x, b.x, size) && isAlike(a.y, b.y, size) && isAlike(a.z, b.z, size);
}

/// Geometry of which a lattice's repeats are stored once, so that they stay in the cache. T has isLike(other).
template <class T>
class Pool {
public:
    /// Returns the place of this value, or of a recent one like it.
    label add(const T& value) {
        constexpr std::size_t remembered = 48;
        auto found =
            std::find_if(recent_.begin(), recent_.end(), [&](label place) { return values_[place].isLike(value); });
        if (found == recent_.end()) {
            recent_.resize(std::min(recent_.size() + 1, remembered));
            found = recent_.end() - 1;
            *found = static_cast<label>(values_.size());
            values_.push_back(value);
        }
        std::rotate(recent_.begin(), found, found + 1);
        return recent_.front();
    }

    void shrink() { values_.shrink_to_fit(); }

    /// It asks for the values that follow.
    const T& operator[](label place) const {
        readAhead(groupsAhead, values_.data() + place);
        return values_[place];
    }

private:
    std::vector<T> values_;
    std::vector<label> recent_; ///< The latest first.
};

} // namespace vofcheck
