#include "core/install/Installation.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Testing.hpp"
#include "judge/Judge.hpp"
#include "plan/Suite.hpp"

namespace vofcheck {

namespace {

bool isBalancedRowOf(const Json& ceiling, const PublishedRun& row) {
    return (row.scheme == "residual" || row.scheme == "fixed:10" || row.nonorthLocal < 0.01) &&
           ceiling["case"] == row.caseName && isOneOf(row.mesh, ceiling["meshes"]);
}

} // namespace

TEST(References, EachCeilingIsTenTimesThePapersLargestBalancedError) {
    const References& references = References::shipped();
    ASSERT_EQ(references.published.runs.size(), 63);
    for (const Json& ceiling : references.tolerances["ceilings"]) {
        for (const std::string name : {"velocity", "pressure_jump"}) {
            double largest = 0;
            for (const PublishedRun& row : references.published.runs) {
                if (isBalancedRowOf(ceiling, row)) {
                    largest = std::max(largest, name == "velocity" ? row.velocityError : row.pressureJumpError);
                }
            }
            EXPECT_NEAR(numberIn(ceiling, name) / largest, 10, 0.5) << ceiling;
        }
    }
}

TEST(References, EachCeilingOfPeaksFollowsFromTheAuthorsSolver) {
    const References& references = References::shipped();
    const Results authors = readResults(Installation::data("reference-data/results/studies/interFlow.json"));
    for (const Json& ceiling : references.tolerances["ceilings"]) {
        for (const std::string name : {"velocity", "pressure_jump"}) {
            double last = 0;
            double peak = 0;
            for (const PublishedRun& row : references.published.runs) {
                if (!isBalancedRowOf(ceiling, row) || row.resolution != 30) {
                    continue;
                }
                last = std::max(last, name == "velocity" ? row.velocityError : row.pressureJumpError);
                if (const vofcheck::Run* run = authors.find(row)) {
                    EXPECT_EQ(run->corrector, Corrector::solver);
                    peak = std::max(peak, name == "velocity" ? run->peakVelocityError : run->peakPressureJumpError);
                }
            }
            EXPECT_EQ(peak == 0, ceiling["case"] == "column" && isOneOf("polyDual", ceiling["meshes"])) << ceiling;
            const double derived = numberIn(ceiling, name) * std::max(peak / last, 1.0);
            EXPECT_NEAR(numberIn(ceiling, "peak_" + name) / derived, 1, 0.05) << name << " of " << ceiling;
        }
    }
}

TEST(References, RecordedRunsEarnTheirVerdicts) {
    const Results recorded = readResults(Installation::data("reference-data/recorded.json"));
    EXPECT_GE(recorded.runs.size(), 42);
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
