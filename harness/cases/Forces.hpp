#pragma once

#include "cases/CaseDefinition.hpp"
#include "core/run/RunSpec.hpp"

namespace vofcheck {

/// The forces of a run that differ from a stock solver's own, as the entries `curvature`, `gh` and `gravity`.
FoamDictionary forcesOf(const RunSpec& spec, const CaseDefinition& physics);

/// The flow with which the case starts, as solver/measure/KnownFlow.hpp reads it.
FoamDictionary knownFlowOf(const CaseDefinition& physics);

/// The checked shape or flow of a case file, as a dictionary.
FoamDictionary entriesOfJson(const Json& object);

} // namespace vofcheck
