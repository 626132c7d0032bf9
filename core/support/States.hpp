#pragma once

#include "core/support/Names.hpp"

#include <cstdint>

namespace vofcheck {

/// How a run went.
enum class Status : std::uint8_t { completed, failed, diverged, stagnated, timeout, cancelled };
template <>
struct Names<Status> {
    static constexpr std::array all{"completed", "failed", "diverged", "stagnated", "timeout", "cancelled"};
};

/// How a log ends.
enum class Ending : std::uint8_t { none, completed, truncated, fatalError, floatingPointException, diverged };
template <>
struct Names<Ending> {
    static constexpr std::array all{"",        "completed", "truncated", "fatal_error", "floating_point_exception",
                                    "diverged"};
};

/// From best to worst.
enum class Verdict : std::uint8_t { pass, unjudged, knownDeviation, fail };
template <>
struct Names<Verdict> {
    static constexpr std::array all{"pass", "unjudged", "known-deviation", "fail"};
};

/// Whose correction loop ran.
enum class Corrector : std::uint8_t { solver, vofcheck };
template <>
struct Names<Corrector> {
    static constexpr std::array all{"solver", "vofcheck"};
};

enum class ChangeKind : std::uint8_t { regression, warning, improvement };
template <>
struct Names<ChangeKind> {
    static constexpr std::array all{"regression", "warning", "improvement"};
};

/// Of a scheme against the baseline scheme.
enum class Standing : std::uint8_t { baseline, ties, winsCheaper, winsBalanced, losesDearer, losesUnbalanced, notRun };
template <>
struct Names<Standing> {
    static constexpr std::array all{
        "baseline", "ties", "wins: cheaper", "wins: only it is balanced", "loses: dearer", "loses: not balanced",
        "not run"};
};

} // namespace vofcheck
