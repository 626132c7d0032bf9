#pragma once

#include "cases/CaseDefinition.hpp"
#include "core/results/RunSpec.hpp"

namespace vofcheck {

/// The forces of a run that differ from a stock solver's own, as the entries `curvature`, `gh` and `gravity`.
FoamDictionary forcesOf(const RunSpec& spec, const CaseDefinition& physics);

} // namespace vofcheck
