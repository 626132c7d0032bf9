#pragma once

#include "studies/Matrix.hpp"

namespace vofcheck {

struct VerifyRequest {
    Words solvers;
    Words skipped;      ///< Terms.
    std::string like{}; ///< The folder of a case whose numerics are examined too.
};

/// The examples of every term, for each solver and each choice of the --set values. `options.only` may name terms or
/// runs, and becomes the ids of all the runs that their checks need.
Plan verifyPlan(const VerifyRequest& request, const StudyContext& context, CampaignOptions& options);

} // namespace vofcheck
