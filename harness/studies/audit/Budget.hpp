#pragma once

#include "studies/audit/AuditRuns.hpp"

namespace vofcheck {

/// Measures what each cause of spurious currents leaves with the case's own fluids and time step, and what our lines
/// make of them. `converging` is the scheme that converges on this mesh.
void measureBudget(AuditRuns& runs, const std::string& converging, AuditFindings& findings);

} // namespace vofcheck
