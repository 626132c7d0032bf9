#pragma once

// Four faces or cells at once: here a Quad holds one quantity of each of them.
#include "geometry/Quad.hpp"

#include <cmath>
#include <cstdint>
#include <limits>

namespace vofcheck {

inline constexpr label lanes = 4;

/// How far ahead a loop asks for what it stores by groups of four.
inline constexpr label groupsAhead = 32;

/// A Quad anywhere in an array of numbers. After a memcpy instead, the compiler would read every pointer anew.
using LooseQuad __attribute__((vector_size(sizeof(Quad)), aligned(sizeof(scalar)))) = scalar;
using ScalarBits = std::conditional_t<sizeof(scalar) == sizeof(std::int64_t), std::int64_t, std::int32_t>;
using QuadBits __attribute__((vector_size(sizeof(Quad)))) = ScalarBits;

/// Four vectors.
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

[[gnu::always_inline]] inline Triple operator+(const Triple& a, const Triple& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

[[gnu::always_inline]] inline Triple operator-(const Triple& a, const Triple& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

[[gnu::always_inline]] inline Triple operator*(const Quad& factor, const Triple& a) {
    return {factor * a.x, factor * a.y, factor * a.z};
}

[[gnu::always_inline]] inline Quad dot(const Triple& a, const Triple& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <class T>
[[gnu::always_inline]] inline T between(const Quad& nearWeight, const T& near, const T& far) {
    return nearWeight * (near - far) + far;
}

[[gnu::always_inline]] inline scalar magnitudes(scalar value) {
    return Foam::mag(value);
}

[[gnu::always_inline]] inline Quad magnitudes(const Quad& values) {
    return reinterpret_cast<Quad>(reinterpret_cast<QuadBits>(values) & std::numeric_limits<ScalarBits>::max());
}

[[gnu::always_inline]] inline Quad smaller(const Quad& a, const Quad& b) {
    return a < b ? a : b;
}

[[gnu::always_inline]] inline Quad larger(const Quad& a, const Quad& b) {
    return a > b ? a : b;
}

[[gnu::always_inline]] inline Quad roots(const Quad& values) {
    return Quad{std::sqrt(values[0]), std::sqrt(values[1]), std::sqrt(values[2]), std::sqrt(values[3])};
}

[[gnu::always_inline]] inline scalar sumOfLanes(const Quad& values) {
    return (values[0] + values[2]) + (values[1] + values[3]);
}

/// These lanes of `a`, numbered 0 to 3, and of `b`, 4 to 7. GCC would move a list in braces number by number.
template <int... Lane>
[[gnu::always_inline]] inline Quad pick(const Quad& a, const Quad& b) {
#ifdef __clang__
    return __builtin_shufflevector(a, b, Lane...);
#else
    return __builtin_shuffle(a, b, QuadBits{Lane...});
#endif
}

[[gnu::always_inline]] inline bool isZero(const Quad& values) {
    const auto halves =
        reinterpret_cast<QuadBits>(values) | reinterpret_cast<QuadBits>(pick<2, 3, 0, 1>(values, values));
    return ((halves[0] | halves[1]) & std::numeric_limits<ScalarBits>::max()) == 0;
}

} // namespace vofcheck
