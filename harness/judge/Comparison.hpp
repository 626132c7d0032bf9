#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

/// Sets correction schemes against a baseline, per case and overall. `request` has the `baseline`, the `schemes`, the
/// `cost` that decides, the `margin` within which costs are equal, `fail_if_worse`, and the `reference_tolerance` that
/// marks tightly converged runs, which are left out. The result is the request with `rows`, `overall` and `failure`.
Json compareSchemes(const std::vector<Run>& runs, const Json& request);

} // namespace vofcheck
