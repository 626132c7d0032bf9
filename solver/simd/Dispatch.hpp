// Compiles a loop for several instruction sets, and chooses at run time, so that one package runs on any processor.
#pragma once

#include <cstdlib>
#include <string_view>

namespace vofcheck {

#if defined(__x86_64__) && !defined(__clang__)

enum class InstructionSet { baseline, avx2, avx512 };

/// The widest that the processor has, up to the one that VOFCHECK_INSTRUCTIONS names. That is how a test runs each.
inline const InstructionSet instructionSet = [] {
    const char* const variable = std::getenv("VOFCHECK_INSTRUCTIONS");
    const std::string_view widest = variable == nullptr ? "" : variable;
    __builtin_cpu_init();
    if (widest == "baseline" || !__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) {
        return InstructionSet::baseline;
    }
    return widest == "avx2" || !__builtin_cpu_supports("avx512vl") ? InstructionSet::avx2 : InstructionSet::avx512;
}();

template <class Loop>
[[gnu::target("avx2,fma"), gnu::flatten]] auto withAvx2(Loop loop) {
    return loop();
}

template <class Loop>
[[gnu::target("avx512vl,avx512dq,fma"), gnu::flatten]] auto withAvx512(Loop loop) {
    return loop();
}

#endif

template <class Loop>
[[gnu::flatten]] auto withBaseline(Loop loop) {
    return loop();
}

/// Returns loop(). All that it calls is inlined, since each set passes Lanes in its own way. So keep OpenFOAM's fields
/// out of it: their templates would take the compiler hours.
template <class Loop>
auto vectorised(Loop loop) {
#if defined(__x86_64__) && !defined(__clang__)
    if (instructionSet != InstructionSet::baseline) {
        return instructionSet == InstructionSet::avx2 ? withAvx2(loop) : withAvx512(loop);
    }
#endif
    return withBaseline(loop);
}

} // namespace vofcheck
