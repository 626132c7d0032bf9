#pragma once

#include "studies/audit/Experiments.hpp"

namespace vofcheck {

/// Measures what each cause of spurious currents leaves when the others are removed, and names the largest in words.
std::string measureBudget(Experiments& experiments);

/// The settings of a case that keep a converged pressure from balancing the forces, in words; empty if it has none.
std::string unbalancingNumerics(const CaseSettings& settings, bool withPredictor);

} // namespace vofcheck
