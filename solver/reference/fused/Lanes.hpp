#pragma once

// Four faces or cells at once: here a Quad holds one quantity of each of them. An Octet is two Quads side by side. A
// loop that is written for any `Values` may take either.
#include "geometry/Quad.hpp"

#include <cmath>
#include <cstdint>
#include <limits>

namespace vofcheck {

inline constexpr label lanes = 4;

/// How far ahead a loop asks for what it stores by groups of four.
inline constexpr label groupsAhead = 32;

using Octet __attribute__((vector_size(2 * sizeof(Quad)))) = scalar;

template <class Values>
inline constexpr bool isOctet = sizeof(Values) == sizeof(Octet);

using ScalarBits = std::conditional_t<sizeof(scalar) == sizeof(std::int64_t), std::int64_t, std::int32_t>;

/// The same bytes as `Values`, under other types.
template <class Values>
struct Seen {
    using AsBits __attribute__((vector_size(sizeof(Values)))) = ScalarBits;
    /// Anywhere in an array of numbers. After a memcpy instead, the compiler would read every pointer anew.
    using Loose __attribute__((vector_size(sizeof(Values)), aligned(sizeof(scalar)))) = scalar;
};

/// A vector in each lane.
template <class Values>
struct alignas(sizeof(Values)) TripleOf {
    void setLane(label lane, const Foam::vector& value) {
        x[lane] = value.x();
        y[lane] = value.y();
        z[lane] = value.z();
    }

    Values x;
    Values y;
    Values z;
};
using Triple = TripleOf<Quad>;

template <class Values>
[[gnu::always_inline]] inline TripleOf<Values> triple(const Values& x, const Values& y, const Values& z) {
    return {x, y, z};
}

template <class Values>
[[gnu::always_inline]] inline TripleOf<Values> operator+(const TripleOf<Values>& a, const TripleOf<Values>& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

template <class Values>
[[gnu::always_inline]] inline TripleOf<Values> operator-(const TripleOf<Values>& a, const TripleOf<Values>& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

template <class Values>
[[gnu::always_inline]] inline TripleOf<Values> operator*(const Values& factor, const TripleOf<Values>& a) {
    return {factor * a.x, factor * a.y, factor * a.z};
}

template <class Values>
[[gnu::always_inline]] inline Values dot(const TripleOf<Values>& a, const TripleOf<Values>& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <class Values, class T>
[[gnu::always_inline]] inline T between(const Values& nearWeight, const T& near, const T& far) {
    return nearWeight * (near - far) + far;
}

[[gnu::always_inline]] inline scalar magnitudes(scalar value) {
    return Foam::mag(value);
}

template <class Values>
[[gnu::always_inline]] inline Values magnitudes(const Values& values) {
    using Bits = typename Seen<Values>::AsBits;
    return reinterpret_cast<Values>(reinterpret_cast<Bits>(values) & std::numeric_limits<ScalarBits>::max());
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

/// These lanes of `a` and of `b`, whose numbers follow those of `a`. GCC would move a list in braces number by number.
template <int... Lane, class Values>
[[gnu::always_inline]] inline auto pick(const Values& a, const Values& b) {
#if defined(__clang__) || __GNUC__ >= 12
    return __builtin_shufflevector(a, b, Lane...);
#else
    constexpr int count = sizeof(Values) / sizeof(scalar);
    using Result = std::conditional_t<sizeof...(Lane) == lanes, Quad, Octet>;
    if constexpr (sizeof...(Lane) == count) {
        return __builtin_shuffle(a, b, typename Seen<Values>::AsBits{Lane...});
    } else {
        return Result{(Lane < count ? a : b)[Lane % count]...};
    }
#endif
}

[[gnu::always_inline]] inline Octet joined(const Quad& low, const Quad& high) {
    return pick<0, 1, 2, 3, 4, 5, 6, 7>(low, high);
}

[[gnu::always_inline]] inline TripleOf<Octet> joined(const Triple& low, const Triple& high) {
    return {joined(low.x, high.x), joined(low.y, high.y), joined(low.z, high.z)};
}

/// get(0), or for an Octet that and get(1) side by side.
template <class Values, class Get>
[[gnu::always_inline]] inline decltype(auto) byQuads(Get get) {
    if constexpr (isOctet<Values>) {
        return joined(get(0), get(1));
    } else {
        return get(0);
    }
}

/// Calls visit(0, the values), or for an Octet that with the first four, and visit(1, the others).
template <class Values, class Visit>
[[gnu::always_inline]] inline void forEachQuad(const Values& values, Visit visit) {
    if constexpr (isOctet<Values>) {
        visit(0, pick<0, 1, 2, 3>(values, values));
        visit(1, pick<4, 5, 6, 7>(values, values));
    } else {
        visit(0, values);
    }
}

/// Adds one Quad after the other, so that the order of a sum does not depend on the processor's registers.
template <class Values>
[[gnu::always_inline]] inline void addTo(Quad& sum, const Values& values) {
    forEachQuad(
        values, [&](int /*half*/, const Quad& four) __attribute__((always_inline)) { sum += four; });
}

template <class Values>
[[gnu::always_inline]] inline bool isZero(const Values& values) {
    using Bits = Seen<Quad>::AsBits;
    Bits any{};
    forEachQuad(
        values, [&](int /*half*/, const Quad& four)
                    __attribute__((always_inline)) { any |= reinterpret_cast<Bits>(four); });
    const Bits halves = any | reinterpret_cast<Bits>(pick<2, 3, 0, 1>(reinterpret_cast<Quad>(any), Quad{}));
    return ((halves[0] | halves[1]) & std::numeric_limits<ScalarBits>::max()) == 0;
}

} // namespace vofcheck
