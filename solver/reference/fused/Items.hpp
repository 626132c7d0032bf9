#pragma once

// The ways in which some faces or cells lie in their arrays. A loop is written once, for any of them.
#include "reference/fused/Lanes.hpp"

#include <array>

namespace vofcheck {

/// From vectors that lie one after another, in three registers, to their components. interleaved() is the way back.
[[gnu::always_inline]] inline Triple components(const Quad& a, const Quad& b, const Quad& c) {
    const Quad xy = pick<0, 1, 6, 7>(a, b);
    const Quad zx = pick<2, 3, 4, 5>(a, c);
    const Quad yz = pick<0, 1, 6, 7>(b, c);
    return {pick<0, 5, 2, 7>(xy, zx), pick<1, 4, 3, 6>(xy, yz), pick<0, 5, 2, 7>(zx, yz)};
}

[[gnu::always_inline]] inline TripleOf<Octet> components(const Octet& a, const Octet& b, const Octet& c) {
    return {pick<0, 1, 2, 3, 4, 5, 10, 13>(pick<0, 3, 6, 9, 12, 15, 0, 0>(a, b), c),
            pick<0, 1, 2, 3, 4, 8, 11, 14>(pick<1, 4, 7, 10, 13, 0, 0, 0>(a, b), c),
            pick<0, 1, 2, 3, 4, 9, 12, 15>(pick<2, 5, 8, 11, 14, 0, 0, 0>(a, b), c)};
}

[[gnu::always_inline]] inline Triple interleaved(const Triple& vectors) {
    const Quad xy = pick<0, 4, 2, 6>(vectors.x, vectors.y);
    const Quad zx = pick<0, 5, 2, 7>(vectors.z, vectors.x);
    const Quad yz = pick<1, 5, 3, 7>(vectors.y, vectors.z);
    return {pick<0, 1, 4, 5>(xy, zx), pick<0, 1, 6, 7>(yz, xy), pick<2, 3, 6, 7>(zx, yz)};
}

[[gnu::always_inline]] inline TripleOf<Octet> interleaved(const TripleOf<Octet>& vectors) {
    const auto& [x, y, z] = vectors;
    return {pick<0, 1, 8, 3, 4, 9, 6, 7>(pick<0, 8, 0, 1, 9, 0, 2, 10>(x, y), z),
            pick<10, 1, 2, 11, 4, 5, 12, 7>(pick<0, 3, 11, 0, 4, 12, 0, 5>(x, y), z),
            pick<0, 13, 2, 3, 14, 5, 6, 15>(pick<13, 0, 6, 14, 0, 7, 15, 0>(x, y), z)};
}

/// Items that follow one another in their arrays.
template <class Lanes>
struct RowOf {
    using Values = Lanes;
    static constexpr label length = sizeof(Values) / sizeof(scalar);

    [[gnu::always_inline]] Values of(const scalar* values) const {
        return *reinterpret_cast<const typename Seen<Values>::Loose*>(values + first);
    }

    [[gnu::always_inline]] TripleOf<Values> of(const Foam::vector* values) const {
        const auto* numbers = reinterpret_cast<const scalar*>(values + first);
        return components(RowOf{0}.of(numbers), RowOf{length}.of(numbers), RowOf{2 * length}.of(numbers));
    }

    [[gnu::always_inline]] void set(scalar* values, const Values& to) const {
        *reinterpret_cast<typename Seen<Values>::Loose*>(values + first) = to;
    }

    [[gnu::always_inline]] void set(Foam::vector* values, const TripleOf<Values>& to) const {
        const TripleOf<Values> thirds = interleaved(to);
        auto* numbers = reinterpret_cast<scalar*>(values + first);
        RowOf{0}.set(numbers, thirds.x);
        RowOf{length}.set(numbers, thirds.y);
        RowOf{2 * length}.set(numbers, thirds.z);
    }

    [[gnu::always_inline]] void add(scalar* values, const Values& more) const { set(values, of(values) + more); }

    /// Replaces each value by combine(value, other).
    template <class Combine>
    [[gnu::always_inline]] void merge(scalar* values, const Values& others, Combine combine) const {
        set(values, combine(of(values), others));
    }

    [[gnu::always_inline]] RowOf relativeTo(label origin) const { return {first - origin}; }
    [[gnu::always_inline]] static Values present() { return Values{} + 1; }

    std::ptrdiff_t first;
};
using Row = RowOf<Quad>;

/// A row at the front of a pass, whose arrays are not in the cache yet.
template <class Values>
struct LeadingRowOf : RowOf<Values> {
    using Plain = RowOf<Values>;
    static constexpr std::ptrdiff_t distance = 96;

    template <class T>
    [[gnu::always_inline]] auto of(const T* values) const {
        askAhead(values);
        return Plain::of(values);
    }

    template <class T, class To>
    [[gnu::always_inline]] void set(T* values, const To& to) const {
        askAhead(values);
        Plain::set(values, to);
    }

    [[gnu::always_inline]] void add(scalar* values, const Values& more) const { Plain::set(values, of(values) + more); }

    template <class T>
    [[gnu::always_inline]] void askAhead(const T* values) const {
        readAhead(distance / Plain::length,
                  reinterpret_cast<const std::array<T, Plain::length>*>(values + this->first));
    }
};
using LeadingRow = LeadingRowOf<Quad>;

/// Up to four items from anywhere in their arrays. A lane without one reads as zero.
struct Picked {
    using Values = Quad;
    static constexpr label none = -1;

    /// These two are for those that are full.
    [[gnu::always_inline]] Quad allOf(const scalar* values) const {
        return Quad{values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
    }

    [[gnu::always_inline]] void setAll(scalar* values, const Quad& to) const {
#pragma GCC unroll 4
        for (label lane = 0; lane < lanes; ++lane) {
            values[at[lane]] = to[lane];
        }
    }

    [[gnu::always_inline]] Quad of(const scalar* values) const {
        if (isFull()) {
            return allOf(values);
        }
        return Quad{orZero(values, 0), orZero(values, 1), orZero(values, 2), orZero(values, 3)};
    }

    [[gnu::always_inline]] Triple of(const Foam::vector* values) const {
        const Foam::vector a = orZero(values, 0);
        const Foam::vector b = orZero(values, 1);
        const Foam::vector c = orZero(values, 2);
        const Foam::vector d = orZero(values, 3);
        return {Quad{a.x(), b.x(), c.x(), d.x()}, Quad{a.y(), b.y(), c.y(), d.y()}, Quad{a.z(), b.z(), c.z(), d.z()}};
    }

    [[gnu::always_inline]] void set(scalar* values, const Quad& to) const {
        forEach([&](label lane) __attribute__((always_inline)) { values[at[lane]] = to[lane]; });
    }

    [[gnu::always_inline]] void set(Foam::vector* values, const Triple& to) const {
        forEach([&](label lane) __attribute__((always_inline)) {
            values[at[lane]] = {to.x[lane], to.y[lane], to.z[lane]};
        });
    }

    [[gnu::always_inline]] void add(scalar* values, const Quad& more) const {
        forEach([&](label lane) __attribute__((always_inline)) { values[at[lane]] += more[lane]; });
    }

    template <class Combine>
    [[gnu::always_inline]] void merge(scalar* values, const Quad& others, Combine combine) const {
        forEach([&](label lane)
                    __attribute__((always_inline)) { values[at[lane]] = combine(values[at[lane]], others[lane]); });
    }

    [[gnu::always_inline]] Picked relativeTo(label origin) const {
        return {{at[0] - origin, at[1] - origin, at[2] - origin, at[3] - origin}};
    }

    /// One in each lane that has an item.
    [[gnu::always_inline]] Quad present() const {
        return Quad{has(0) ? 1. : 0, has(1) ? 1. : 0, has(2) ? 1. : 0, has(3) ? 1. : 0};
    }

    [[gnu::always_inline]] bool has(label lane) const {
        return at[lane] >= 0;
    }
    [[gnu::always_inline]] bool isFull() const {
        return (at[0] | at[1] | at[2] | at[3]) >= 0;
    }

    std::array<label, lanes> at{none, none, none, none};

private:
    template <class T>
    [[gnu::always_inline]] T orZero(const T* values, label lane) const {
        return has(lane) ? values[at[lane]] : T(Foam::Zero);
    }

    template <class Visit>
    [[gnu::always_inline]] void forEach(Visit visit) const {
        const bool all = isFull();
#pragma GCC unroll 4
        for (label lane = 0; lane < lanes; ++lane) {
            if (all || has(lane)) {
                visit(lane);
            }
        }
    }
};

/// Quad or Octet, for a loop's argument of this type.
template <class Items>
using ValuesOf = typename std::decay_t<Items>::Values;

/// It does not divide by the zero of a lane without an item.
template <class Items, class Values>
[[gnu::always_inline]] inline Values reciprocal(const Items& items, const Values& values) {
    return 1 / (values + (1 - items.present()));
}

} // namespace vofcheck
