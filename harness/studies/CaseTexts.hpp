#pragma once

#include "core/results/CaseText.hpp"

namespace vofcheck {

/// From the key "guide" of each shipped case's file: the paper's cases, the benchmarks, and then those of `verify`.
const CaseTexts& shippedCaseTexts();

} // namespace vofcheck
