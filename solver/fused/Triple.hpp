// Four faces or cells at once: a Quad holds one quantity of each of them, and a Triple a vector of each.
#pragma once

#include "compat/Compat.hpp"
#include "simd/Dispatch.hpp"
#include "simd/Lanes.hpp"

#include <cmath>

namespace vofcheck {

inline constexpr label lanes = 4;
using Quad = Lanes<scalar, lanes>;
using Quads = Aligned<Quad>;

/// How far ahead a loop asks for what it stores by groups of four.
inline constexpr label groupsAhead = 32;

struct alignas(sizeof(Quad)) Triple {
    void setLane(label lane, const Foam::vector& value) {
        x[lane] = value.x();
        y[lane] = value.y();
        z[lane] = value.z();
    }

    Quad x;
    Quad y;
    Quad z;
};

inline Triple operator+(const Triple& a, const Triple& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

inline Triple operator-(const Triple& a, const Triple& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

inline Triple operator*(const Quad& factor, const Triple& a) {
    return {factor * a.x, factor * a.y, factor * a.z};
}

inline Quad dot(const Triple& a, const Triple& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <class T>
T between(const Quad& nearWeight, const T& near, const T& far) {
    return nearWeight * (near - far) + far;
}

template <class T>
T magnitudes(const T& values) {
    return larger(values, -values);
}

inline scalar sumOfLanes(const Quad& values) {
    return (values[0] + values[2]) + (values[1] + values[3]);
}

inline bool isZero(const Quad& values) {
    const auto differs = values != 0;
    const auto halves = differs | pick<2, 3, 0, 1>(differs, differs);
    return (halves[0] | halves[1]) == 0;
}

} // namespace vofcheck
