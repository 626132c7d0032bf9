#include "plan/Estimate.hpp"

#include "plan/Suite.hpp"

#include <gtest/gtest.h>

namespace vofcheck {

TEST(Estimate, GeometricAdvectionsCostAlikeAndMulesHasItsOwnCost) {
    const auto secondsWith = [](const std::string& advection) {
        const Json run{{"case", "droplet"}, {"mesh", "perturbMesh"}, {"resolution", 60}, {"scheme", "residual"}};
        Job job = expandSuite({{"matrix", run}}, ".", "estimate").jobs.at(0);
        job.spec.advection = advection;
        return estimateOf(job).seconds;
    };
    EXPECT_EQ(secondsWith("isoAdvector"), secondsWith("plicRDF"));
    EXPECT_NE(secondsWith("isoAdvector"), secondsWith("MULES"));
}

TEST(Estimate, ARunWithTheSolversOwnForcesCostsAsOneInMotion) {
    const auto secondsOf = [](Json run) {
        run.update({{"mesh", "polyDual"}, {"resolution", 30}, {"scheme", "fixed:1"}});
        return estimateOf(expandSuite({{"matrix", run}}, ".", "estimate").jobs.at(0)).seconds;
    };
    EXPECT_GT(secondsOf({{"case", "droplet"}, {"curvature", "computed"}}), 5 * secondsOf({{"case", "droplet"}}));
    EXPECT_GT(secondsOf({{"case", "column"}, {"gravity", "faceCentres"}}), 5 * secondsOf({{"case", "column"}}));
}

} // namespace vofcheck
