#pragma once

#include "cases/CaseDefinition.hpp"
#include "core/results/RunSpec.hpp"

namespace vofcheck {

/// The forces of a run that differ from a stock solver's own, as the entries `curvature`, `gh` and `gravity`.
FoamDictionary forcesOf(const RunSpec& spec, const CaseDefinition& physics);

/// The setting by which a control run multiplies the prescribed values. No suite can give it.
inline constexpr const char* controlKey = "control";

/// The flow with which the case starts, as solver/measure/KnownFlow.hpp reads it.
FoamDictionary knownFlowOf(const CaseDefinition& physics);

/// The checked shape or flow of a case file, as a dictionary.
FoamDictionary entriesOfJson(const Json& object);

} // namespace vofcheck
