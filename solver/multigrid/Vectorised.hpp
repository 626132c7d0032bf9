#pragma once

/// Compiles a function for several processors, and chooses at run time, so that one package runs on any x86-64
/// processor. It belongs on the definition of a function that is called from its own file only.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12
#define VOFCHECK_VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#elif defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__)
#define VOFCHECK_VECTORISED __attribute__((target_clones("fma", "default")))
#else
#define VOFCHECK_VECTORISED
#endif
