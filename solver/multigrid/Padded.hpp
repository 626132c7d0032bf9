#pragma once

#include "simd/Lanes.hpp"

namespace vofcheck {

/// Values with margins of zeros, so that whole vectors can be loaded at any place, and the place -1 reads as zero.
template <class T>
class Padded {
public:
    static constexpr int margin = 16;

    explicit Padded(int size = 0) : values_(size + 3 * margin, 0) {}
    T* data() { return values_.data() + margin; }
    const T* data() const { return values_.data() + margin; }
    T& operator[](std::ptrdiff_t place) { return data()[place]; }
    T operator[](std::ptrdiff_t place) const { return data()[place]; }

private:
    Aligned<T> values_;
};

} // namespace vofcheck
