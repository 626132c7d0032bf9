#pragma once

// The ways in which four faces or cells lie in their arrays. A loop is written once, for any of them.
#include "reference/fused/Lanes.hpp"

#include <array>

namespace vofcheck {

/// Four items that follow one another in their arrays.
struct Row {
    [[gnu::always_inline]] Quad of(const scalar* values) const {
        return *reinterpret_cast<const LooseQuad*>(values + first);
    }

    [[gnu::always_inline]] Triple of(const Foam::vector* values) const {
        const auto* numbers = reinterpret_cast<const scalar*>(values + first);
        const Quad a = Row{0}.of(numbers);
        const Quad b = Row{lanes}.of(numbers);
        const Quad c = Row{lanes + lanes}.of(numbers);
        const Quad xy = pick<0, 1, 6, 7>(a, b);
        const Quad zx = pick<2, 3, 4, 5>(a, c);
        const Quad yz = pick<0, 1, 6, 7>(b, c);
        return {pick<0, 5, 2, 7>(xy, zx), pick<1, 4, 3, 6>(xy, yz), pick<0, 5, 2, 7>(zx, yz)};
    }

    [[gnu::always_inline]] void set(scalar* values, const Quad& to) const {
        *reinterpret_cast<LooseQuad*>(values + first) = to;
    }

    [[gnu::always_inline]] void set(Foam::vector* values, const Triple& to) const {
        const Quad xy = pick<0, 4, 2, 6>(to.x, to.y);
        const Quad zx = pick<0, 5, 2, 7>(to.z, to.x);
        const Quad yz = pick<1, 5, 3, 7>(to.y, to.z);
        auto* numbers = reinterpret_cast<scalar*>(values + first);
        Row{0}.set(numbers, pick<0, 1, 4, 5>(xy, zx));
        Row{lanes}.set(numbers, pick<0, 1, 6, 7>(yz, xy));
        Row{lanes + lanes}.set(numbers, pick<2, 3, 6, 7>(zx, yz));
    }

    [[gnu::always_inline]] void add(scalar* values, const Quad& more) const { set(values, of(values) + more); }

    /// Replaces each value by combine(value, other).
    template <class Combine>
    [[gnu::always_inline]] void merge(scalar* values, const Quad& others, Combine combine) const {
        set(values, combine(of(values), others));
    }

    [[gnu::always_inline]] Row relativeTo(label origin) const { return {first - origin}; }
    [[gnu::always_inline]] static Quad present() { return Quad{1, 1, 1, 1}; }

    std::ptrdiff_t first;
};

/// A row at the front of a pass, whose arrays are not in the cache yet.
struct LeadingRow : Row {
    static constexpr std::ptrdiff_t distance = 96;

    template <class T>
    [[gnu::always_inline]] auto of(const T* values) const {
        readAhead(distance / lanes, reinterpret_cast<const std::array<T, lanes>*>(values + first));
        return Row::of(values);
    }

    template <class T, class Values>
    [[gnu::always_inline]] void set(T* values, const Values& to) const {
        readAhead(distance / lanes, reinterpret_cast<const std::array<T, lanes>*>(values + first));
        Row::set(values, to);
    }

    [[gnu::always_inline]] void add(scalar* values, const Quad& more) const { Row::set(values, of(values) + more); }
};

/// Up to four items from anywhere in their arrays. A lane without one reads as zero.
struct Picked {
    static constexpr label none = -1;

    [[gnu::always_inline]] Quad of(const scalar* values) const {
        if (isFull()) {
            return Quad{values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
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

    /// Every lane asks, because the faces of four cells span several cache lines.
    template <class... T>
    [[gnu::always_inline]] void readAhead(const T*... values) const {
        for (const std::ptrdiff_t item : at) {
            vofcheck::readAhead(item + 512, values...);
        }
    }

    [[gnu::always_inline]] Picked relativeTo(label origin) const {
        return {{at[0] - origin, at[1] - origin, at[2] - origin, at[3] - origin}};
    }

    /// One in each lane that has an item.
    [[gnu::always_inline]] Quad present() const {
        return Quad{has(0) ? 1. : 0, has(1) ? 1. : 0, has(2) ? 1. : 0, has(3) ? 1. : 0};
    }

    [[gnu::always_inline]] bool has(label lane) const { return at[lane] >= 0; }
    [[gnu::always_inline]] bool isFull() const { return (at[0] | at[1] | at[2] | at[3]) >= 0; }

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

/// It does not divide by the zero of a lane without an item.
template <class Items>
[[gnu::always_inline]] inline Quad reciprocal(const Items& items, const Quad& values) {
    return 1 / (values + (1 - items.present()));
}

} // namespace vofcheck
