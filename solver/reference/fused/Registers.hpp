#pragma once

#include "multigrid/Vectorised.hpp"

#include <type_traits>

namespace vofcheck {

/// Whether a loop may use 512-bit registers. Elsewhere the compiler would work such vectors off through memory.
using Wide = std::true_type;
using Narrow = std::false_type;

#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12

template <class Loop>
[[gnu::target("arch=x86-64-v4")]] static auto inWideRegisters(Loop loop) {
    return loop(Wide());
}

template <class Loop>
[[gnu::target_clones("arch=x86-64-v3", "default")]] static auto inNarrowRegisters(Loop loop) {
    return loop(Narrow());
}

/// Returns loop(Wide()) or loop(Narrow()), compiled for this processor. The loop must be always_inline.
template <class Loop>
auto inWidestRegisters(Loop loop) {
    return __builtin_cpu_supports("x86-64-v4") ? inWideRegisters(loop) : inNarrowRegisters(loop);
}

#else

template <class Loop>
VOFCHECK_VECTORISED static auto inWidestRegisters(Loop loop) {
    return loop(Narrow());
}

#endif

} // namespace vofcheck
