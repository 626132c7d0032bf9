#pragma once

#include "surface/Nearby.hpp"
#include "surface/Sample.hpp"

#include <algorithm>

namespace vofcheck::surface {

inline Box ballOf(const Vector& centre, double radius) {
    return {centre - Vector::Constant(radius), centre + Vector::Constant(radius)};
}

/// The items of this rank, with those of the halo that lie in a box, found by their place. Making one is collective.
template <class Item>
class Cloud {
public:
    Cloud(std::vector<Item> own, const Box& wanted, const Halo& halo)
        : items_(completed(std::move(own), wanted, halo)), nearby_(placesOf(items_)) {}

    /// The list is valid until the next call.
    const std::vector<int>& within(const Vector& centre, double radius) { return nearby_.within(centre, radius); }

    const Item& operator[](int index) const { return items_[index]; }

private:
    static std::vector<Item> completed(std::vector<Item> items, const Box& wanted, const Halo& halo) {
        halo.complete(items, wanted);
        return items;
    }

    static std::vector<Vector> placesOf(const std::vector<Item>& items) {
        std::vector<Vector> places(items.size());
        std::transform(items.begin(), items.end(), places.begin(), [](const Item& item) { return item.at; });
        return places;
    }

    std::vector<Item> items_;
    Nearby nearby_;
};

} // namespace vofcheck::surface
