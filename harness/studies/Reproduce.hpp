#pragma once

#include "studies/Matrix.hpp"

namespace vofcheck {

/// The runs of the paper's tables; of all tables if none is named.
Plan reproducePlan(const Words& tables, const Words& resolutions, const StudyContext& context);

} // namespace vofcheck
