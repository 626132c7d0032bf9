#include "core/install/Installation.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Testing.hpp"
#include "judge/Judge.hpp"
#include "plan/Suite.hpp"

namespace vofcheck {

TEST(References, EachCeilingIsTenTimesThePapersLargestBalancedError) {
    const References& references = References::shipped();
    ASSERT_EQ(references.published.runs.size(), 63);
    for (const Json& ceiling : references.tolerances["ceilings"]) {
        for (const std::string name : {"velocity", "pressure_jump"}) {
            double largest = 0;
            for (const PublishedRun& row : references.published.runs) {
                const bool isBalanced = row.scheme == "residual" || row.scheme == "fixed:10" || row.nonorthLocal < 0.01;
                if (isBalanced && ceiling["case"] == row.caseName && isOneOf(row.mesh, ceiling["meshes"])) {
                    largest = std::max(largest, name == "velocity" ? row.velocityError : row.pressureJumpError);
                }
            }
            EXPECT_NEAR(numberIn(ceiling, name) / largest, 10, 0.5) << ceiling;
        }
    }
}

TEST(References, RecordedRunsEarnTheirVerdicts) {
    const Results recorded = readResults(Installation::data("reference-data/recorded.json"));
    EXPECT_EQ(recorded.runs.size(), 63);
    EXPECT_TRUE(recorded.notRun.empty());
    for (const vofcheck::Run& stored : recorded.runs) {
        Json entry = stored.spec.values();
        entry.erase("advection");
        Job job = expandSuite({{"matrix", entry}}, ".", "recorded").jobs.at(0);
        job.spec = stored.spec;
        vofcheck::Run run = stored;
        judge(run, job, {{}, {}});
        EXPECT_EQ(run.verdict, stored.verdict) << job.id;
        EXPECT_NE(run.verdict, Verdict::fail) << job.id;
        EXPECT_EQ(run.series("velocity_error").size(), 1000) << job.id;
    }
}

} // namespace vofcheck
