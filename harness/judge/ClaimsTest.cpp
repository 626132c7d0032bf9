#include "reports/Claims.hpp"
#include "core/support/Testing.hpp"
#include "judge/References.hpp"

namespace vofcheck {
namespace {

/// Results that repeat the paper's tables to the digit.
struct Claims : testing::Test {
    Claims() {
        results.paper = References::shipped().published;
        for (const PublishedRun& row : results.paper->runs) {
            vofcheck::Run& run = results.runs.emplace_back();
            run.spec = {row.caseName, row.mesh, row.resolution, row.scheme, row.gradient, row.advection};
            run.status = Status::completed;
            run.steps = paperSteps;
            run.pressureSolves = 5L * paperSteps;
            run.velocityError = row.velocityError;
            run.pressureJumpError = row.pressureJumpError;
            run.cpuSeconds = row.cpuSeconds;
            run.nonorthGlobal = row.nonorthGlobal;
            const Ceilings ceilings = References::shipped().ceilingsOf(row.caseName, row.mesh);
            run.velocityCeiling = ceilings.velocity;
            run.pressureJumpCeiling = ceilings.pressureJump;
        }
    }

    vofcheck::Run& runOf(const std::string& id) {
        return *std::ranges::find(results.runs, id, [](const vofcheck::Run& run) { return run.spec.id(); });
    }

    /// Of the first set-up.
    ClaimTest testOf(const char* words) const {
        const std::vector<TestedClaim> claims = testClaims(results);
        return std::ranges::find_if(claims, [&](const TestedClaim& claim) { return contains(claim.statement, words); })
            ->tests.at(0);
    }

    Results results;
};

TEST_F(Claims, ThePapersTablesBearOutAllButTwo) {
    Words misses;
    for (const TestedClaim& claim : testClaims(results)) {
        EXPECT_GE(claim.tests.size(), 3) << claim.statement;
        for (const ClaimTest& test : claim.tests) {
            EXPECT_TRUE(std::isnan(test.published) || test.holds == test.holdsInPaper) << claim.statement;
            if (!test.holds && !isOneOf(claim.statement, misses)) {
                misses.push_back(claim.statement);
            }
        }
    }
    EXPECT_THAT(misses, testing::ElementsAre(HasSubstr("Two solves gain"), HasSubstr("order of magnitude more")));
}

TEST_F(Claims, CostIsCpuTimeAndNotACountOfSolves) {
    vofcheck::Run& ten = runOf("droplet_perturbMesh_30_fixed10");
    EXPECT_NEAR(testOf("70% more").ours, 857.35 / 463.24, 1e-9);
    ten.pressureSolves = 40L * paperSteps;
    ten.cpuSeconds = 1.05 * 463.24;
    EXPECT_FALSE(testOf("70% more").holds);
    EXPECT_TRUE(testOf("70% more").holdsInPaper);
}

TEST_F(Claims, TheLocalAngleDoesNotDecideIfOneSolveFailsOnPolyhedraToo) {
    runOf("droplet_polyDual_30_fixed1").velocityError = 1e-8;
    EXPECT_FALSE(testOf("local angle").holds);
}

TEST_F(Claims, ARunThatFellShortBearsOutNothing) {
    runOf("droplet_perturbMesh_30_residual").unconvergedLoops = 1;
    EXPECT_FALSE(testOf("three to four orders").holds);
    EXPECT_TRUE(std::isnan(testOf("three to four orders").ours));
}

} // namespace
} // namespace vofcheck
