// The two ways in which four faces or cells lie in their arrays. A loop is written once, for both.
#pragma once

#include "fused/Triple.hpp"

#include <array>

namespace vofcheck {

/// Items that follow one another.
struct Row {
    Quad of(const scalar* values) const {
        askAhead(values);
        return load<lanes>(values + first);
    }

    Triple of(const Foam::vector* values) const {
        askAhead(values, values + 2);
        const scalar* const numbers = values[first].v_;
        const Quad a = load<lanes>(numbers);
        const Quad b = load<lanes>(numbers + lanes);
        const Quad c = load<lanes>(numbers + 2 * lanes);
        const Quad xy = pick<0, 1, 6, 7>(a, b);
        const Quad zx = pick<2, 3, 4, 5>(a, c);
        const Quad yz = pick<0, 1, 6, 7>(b, c);
        return {pick<0, 5, 2, 7>(xy, zx), pick<1, 4, 3, 6>(xy, yz), pick<0, 5, 2, 7>(zx, yz)};
    }

    void set(scalar* values, const Quad& to) const {
        askAhead(values);
        store(values + first, to);
    }

    void set(Foam::vector* values, const Triple& to) const {
        const Quad xy = pick<0, 4, 2, 6>(to.x, to.y);
        const Quad zx = pick<0, 5, 2, 7>(to.z, to.x);
        const Quad yz = pick<1, 5, 3, 7>(to.y, to.z);
        askAhead(values, values + 2);
        scalar* const numbers = values[first].v_;
        store(numbers, pick<0, 1, 4, 5>(xy, zx));
        store(numbers + lanes, pick<0, 1, 6, 7>(yz, xy));
        store(numbers + 2 * lanes, pick<2, 3, 6, 7>(zx, yz));
    }

    /// Replaces each value by combine(value, other).
    template <class Combine>
    void merge(scalar* values, const Quad& others, Combine combine) const {
        store(values + first, combine(load<lanes>(values + first), others));
    }

    Row relativeTo(label origin) const { return {first - origin}; }
    static Quad present() { return Quad{} + 1; }

    /// On a lattice that does not fit the cache, this saves a third of a pass.
    template <class... T>
    [[gnu::always_inline]] void askAhead(const T*... values) const {
        if (isAtFront) {
            readAhead(first + 96, values...);
        }
    }

    std::ptrdiff_t first;
    bool isAtFront = false; ///< Of a pass, so that its values are not in the cache yet.
};

/// Up to four items from anywhere. A lane without one reads as zero.
struct Picked {
    static constexpr label none = -1;

    Quad of(const scalar* values) const {
        return isFull() ? lanesOf<lanes>([&](int lane) { return values[at[lane]]; })
                        : lanesOf<lanes>([&](int lane) { return has(lane) ? values[at[lane]] : 0; });
    }

    Triple of(const Foam::vector* values) const {
        const auto along = [&](Foam::direction axis) {
            return lanesOf<lanes>([&](int lane) { return has(lane) ? values[at[lane]][axis] : 0; });
        };
        return {along(0), along(1), along(2)};
    }

    void set(scalar* values, const Quad& to) const {
        forEach([&](label lane) { values[at[lane]] = to[lane]; });
    }

    void set(Foam::vector* values, const Triple& to) const {
        forEach([&](label lane) { values[at[lane]] = {to.x[lane], to.y[lane], to.z[lane]}; });
    }

    template <class Combine>
    void merge(scalar* values, const Quad& others, Combine combine) const {
        forEach([&](label lane) { values[at[lane]] = combine(values[at[lane]], others[lane]); });
    }

    Picked relativeTo(label origin) const { return {{at[0] - origin, at[1] - origin, at[2] - origin, at[3] - origin}}; }

    /// One in each lane that has an item.
    Quad present() const {
        return lanesOf<lanes>([&](int lane) { return scalar(has(lane) ? 1 : 0); });
    }

    bool has(label lane) const { return at[lane] >= 0; }
    bool isFull() const { return (at[0] | at[1] | at[2] | at[3]) >= 0; }

    std::array<label, lanes> at{none, none, none, none};

private:
    template <class Visit>
    void forEach(Visit visit) const {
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
Quad reciprocal(const Items& items, const Quad& values) {
    return 1 / (values + (1 - items.present()));
}

} // namespace vofcheck
