#pragma once

/// Compiles a function twice, and chooses at run time, so that one package runs on any x86-64 processor. It
/// belongs on the definition of a function that is called from its own file only.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__)
#define VOFCHECK_VECTORISED __attribute__((target_clones("fma", "default")))
#else
#define VOFCHECK_VECTORISED
#endif
