// Several numbers side by side, as the compiler's own vector types. They have the usual operators, and work on any
// processor. A loop over them should run through vectorised().
#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <cstddef>
#include <utility>
#include <vector>

namespace vofcheck {

template <class T, int Count>
struct LaneTypes {
    using Whole __attribute__((vector_size(Count * sizeof(T)))) = T;
    /// Anywhere in an array of numbers. After a memcpy instead, the compiler would read every pointer anew.
    using Loose __attribute__((vector_size(Count * sizeof(T)), aligned(sizeof(T)))) = T;
};

template <class T, int Count>
using Lanes = typename LaneTypes<T, Count>::Whole;

/// It starts on a cache line. std::vector alone would align Lanes only for the narrowest processor.
template <class T>
using Aligned = std::vector<T, boost::alignment::aligned_allocator<T, 64>>;

template <int Count, class T>
Lanes<T, Count> load(const T* values) {
    return *reinterpret_cast<const typename LaneTypes<T, Count>::Loose*>(values);
}

template <class T, class Values>
void store(T* values, const Values& to) {
    *reinterpret_cast<typename LaneTypes<T, sizeof(Values) / sizeof(T)>::Loose*>(values) = to;
}

/// The values at(0), at(1) and so on. The processors' own gathering is slower.
template <class At, int... Lane>
auto lanesOf(At at, std::integer_sequence<int, Lane...> /*lanes*/) {
    return Lanes<decltype(at(0)), sizeof...(Lane)>{at(Lane)...};
}

template <int Count, class At>
auto lanesOf(At at) {
    return lanesOf(at, std::make_integer_sequence<int, Count>());
}

/// These lanes of `a` and of `b`, whose numbers follow those of `a`.
template <int... Lane, class Values>
Values pick(const Values& a, const Values& b) {
#ifdef __clang__
    return __builtin_shufflevector(a, b, Lane...);
#else
    return __builtin_shuffle(a, b, decltype(a < b){Lane...});
#endif
}

template <class Values>
Values smaller(const Values& a, const Values& b) {
    return a < b ? a : b;
}

template <class Values>
Values larger(const Values& a, const Values& b) {
    return a > b ? a : b;
}

/// Asks for what lies `distance` places past each of these values. A loop that reads this many arrays at once is too
/// much for the processor's own prefetching. The compiler would drop a call that it sees no effect of.
template <class... T>
[[gnu::always_inline]] inline void readAhead(std::ptrdiff_t distance, const T*... values) {
    constexpr std::size_t line = 64;
    for (const auto& [start, size] : {std::pair{reinterpret_cast<const char*>(values + distance), sizeof(T)}...}) {
        for (std::size_t byte = 0; byte < size; byte += line) {
            __builtin_prefetch(start + byte);
        }
    }
}

} // namespace vofcheck
