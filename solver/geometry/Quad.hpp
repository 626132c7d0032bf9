#pragma once

#include "compat/Compat.hpp"
#include "multigrid/Vectorised.hpp"

#include <vector>

namespace vofcheck {

/// Four numbers, or a vector and a zero, which fill one 256-bit register. It is no class, because GCC would keep that
/// in memory in a function that is compiled for a wider processor than its file.
using Quad __attribute__((vector_size(4 * sizeof(scalar)))) = scalar;

[[gnu::always_inline]] inline Quad quad(const Foam::vector& value) {
    return Quad{value.x(), value.y(), value.z(), 0};
}

/// The scalar product of the two vectors.
[[gnu::always_inline]] inline scalar dot(const Quad& a, const Quad& b) {
    const Quad product = a * b;
    return product[0] + product[2] + product[1];
}

/// Asks for what lies `distance` places past each of these values. A loop that reads this many arrays at once is too
/// much for the processor's own prefetching.
template <class... T>
[[gnu::always_inline]] inline void readAhead(std::ptrdiff_t distance, const T*... values) {
    const auto ask = [](const auto* value) __attribute__((always_inline)) {
        constexpr std::size_t line = 64;
#pragma GCC unroll 4
        for (std::size_t byte = 0; byte < sizeof(*value); byte += line) {
            __builtin_prefetch(reinterpret_cast<const char*>(value) + byte);
        }
    };
    (ask(values + distance), ...);
}

/// An array of them, zero at first. std::vector would align them only for the narrowest processor.
class Quads {
public:
    explicit Quads(label size = 0) : values_(size) {}

    Quad& operator[](label index) { return values_[index].value; }
    const Quad& operator[](label index) const { return values_[index].value; }
    scalar* numbers() { return reinterpret_cast<scalar*>(values_.data()); }
    const scalar* numbers() const { return reinterpret_cast<const scalar*>(values_.data()); }

private:
    struct alignas(sizeof(Quad)) Aligned {
        Quad value;
    };
    std::vector<Aligned> values_;
};

} // namespace vofcheck
