#pragma once

#include "studies/Matrix.hpp"

namespace vofcheck {

/// The examples of every term, for each solver and each choice among the values of --set. The runs on several ranks are
/// left out, with the cause, if `options` cannot launch them.
Plan verifyPlan(const Words& solvers, StudyContext context, const CampaignOptions& options);

} // namespace vofcheck
