#pragma once

#include "fused/Items.hpp"

namespace vofcheck {

/// N quantities of the cells, each in an array of its own, zero at first. A copy refers to the same arrays.
template <int N>
struct Columns {
    scalar* operator[](int column) const { return values + column * stride; }

    template <class Items>
    Triple tripleOf(const Items& items, int first) const {
        return {items.of((*this)[first]), items.of((*this)[first + 1]), items.of((*this)[first + 2])};
    }

    template <class Items>
    void set(const Items& items, int first, const Triple& to) const {
        items.set((*this)[first], to.x);
        items.set((*this)[first + 1], to.y);
        items.set((*this)[first + 2], to.z);
    }

    Foam::vector vectorOf(label cell, int first) const {
        return {(*this)[first][cell], (*this)[first + 1][cell], (*this)[first + 2][cell]};
    }

    void set(label cell, int first, const Foam::vector& to) const {
        for (int component = 0; component < 3; ++component) {
            (*this)[first + component][cell] = to[component];
        }
    }

    void add(label cell, int first, const Foam::vector& more) const {
        for (int component = 0; component < 3; ++component) {
            (*this)[first + component][cell] += more[component];
        }
    }

    scalar* values;
    std::ptrdiff_t stride;
};

template <int N>
class OwnedColumns : public Columns<N> {
public:
    /// Arrays that lie a multiple of 4 kB apart would compete for the same places in the cache.
    explicit OwnedColumns(label size) : Columns<N>{nullptr, (size / 512 + 1) * 512 + 40}, store_(N * this->stride) {
        this->values = store_.data();
    }
    OwnedColumns(const OwnedColumns&) = delete;
    OwnedColumns& operator=(const OwnedColumns&) = delete;

private:
    Aligned<scalar> store_;
};

} // namespace vofcheck
