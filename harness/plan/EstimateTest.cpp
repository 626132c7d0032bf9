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

} // namespace vofcheck
