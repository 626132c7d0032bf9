// How many corrections a mesh needs.

#pragma once

#include "studies/audit/AuditRuns.hpp"

#include <functional>

namespace vofcheck {

/// The runs with which the search begins.
std::vector<RunKeys> firstRuns(const AuditRuns& runs);

/// Finds the smallest nNonOrthogonalCorrectors that balances the paper's droplet and column on the mesh, and writes
/// advice.json, a suite that shows it. Returns the scheme that converges there, or else the plain one.
std::string findCorrectors(AuditRuns& runs, AuditFindings& findings);

/// Lists those of the runs so far that have the paper's fluids.
void listRuns(const AuditRuns& runs, AuditFindings& findings);

/// The smallest count in [1, most] for which `suffices` holds, given that it holds for all larger ones too. The search
/// starts at `guess`. Nothing if even `most` does not suffice.
std::optional<int> smallestSufficient(int guess, int most, const std::function<bool(int)>& suffices);

} // namespace vofcheck
