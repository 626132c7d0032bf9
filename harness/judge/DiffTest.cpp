#include "judge/Diff.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Testing.hpp"
#include "judge/Comparison.hpp"

namespace vofcheck {
namespace {

Run balancedRun(const char* scheme) {
    Run run;
    run.spec = {"droplet", "perturbMesh", 30, scheme, "gauss", "MULES"};
    run.status = Status::completed;
    run.verdict = Verdict::pass;
    run.steps = 1000;
    run.velocityError = 1e-12;
    run.pressureJumpError = 1e-13;
    run.pressureSolves = 4000;
    run.linearIterations = 1000;
    run.cpuSeconds = 100;
    return run;
}

/// The changes, as text, when one member of a run goes from `before` to `after`.
template <class T>
std::string changeOf(T Run::*member, T before, T after, const char* laterProcessor = "same") {
    Results earlier;
    earlier.environment["processor"] = "same";
    earlier.runs = {balancedRun("residual")};
    Results later = earlier;
    later.environment["processor"] = laterProcessor;
    earlier.runs[0].*member = std::move(before);
    later.runs[0].*member = std::move(after);
    Words kinds;
    compareWithBaseline(earlier, later);
    for (const Change& change : later.changes) {
        kinds.push_back(nameOf(change.kind));
    }
    return joined(kinds);
}

TEST(Diff, ARunWithPlicRdfIsComparedWithTheDefaultAdvectionOfABaselineThatLacksIt) {
    Results earlier;
    earlier.runs = {balancedRun("residual")};
    earlier.runs[0].spec.advection = "isoAdvector";
    Results later = earlier;
    later.runs[0].spec.advection = "plicRDF";
    later.runs[0].linearIterations *= 3;
    EXPECT_TRUE(canCompare(earlier.byId(), later.runs[0].spec.id()));
    compareWithBaseline(earlier, later);
    EXPECT_THAT(later.changes, testing::ElementsAre(testing::Field(&Change::quantity, "linear iterations"),
                                                    testing::Field(&Change::quantity, "advection")));
}

TEST(Diff, NoiseUnderTheCeilingIsNoChange) {
    EXPECT_EQ(changeOf(&vofcheck::Run::velocityError, 1e-14, 1e-8), "");
    EXPECT_EQ(changeOf(&vofcheck::Run::velocityError, 1.6e-8, 1.8e-8), "regression");
    EXPECT_EQ(changeOf(&vofcheck::Run::velocityError, 1e-5, 1.2e-5), "");
    EXPECT_EQ(changeOf(&vofcheck::Run::velocityError, 1e-5, 2e-5), "regression");
    EXPECT_EQ(changeOf(&vofcheck::Run::velocityError, 2e-5, 1e-5), "improvement");
    EXPECT_EQ(changeOf(&vofcheck::Run::pressureJumpError, 1e-13, missing), "regression");
}

TEST(Diff, MoreWorkAndALostRunAreRegressions) {
    EXPECT_EQ(changeOf(&vofcheck::Run::linearIterations, 1000L, 1050L), "");
    EXPECT_EQ(changeOf(&vofcheck::Run::linearIterations, 1000L, 1200L), "regression");
    EXPECT_EQ(changeOf(&vofcheck::Run::pressureSolves, 4000L, 5000L), "regression");
    EXPECT_EQ(changeOf(&vofcheck::Run::status, Status::completed, Status::diverged), "regression");
}

TEST(Diff, CpuTimeOnlyWarnsAndOnlyOnTheSameProcessor) {
    EXPECT_EQ(changeOf(&vofcheck::Run::cpuSeconds, 100.0, 300.0), "warning");
    EXPECT_EQ(changeOf(&vofcheck::Run::cpuSeconds, 100.0, 300.0, "other"), "");
}

TEST(Diff, SlowDriftIsCaughtThoughEachNightBecomesTheBaseline) {
    Results baseline;
    baseline.runs = {balancedRun("residual")};
    Words kinds;
    for (int night = 1; night <= 3; ++night) {
        Results tonight = baseline;
        tonight.runs[0].linearIterations += tonight.runs[0].linearIterations * 4 / 100;
        compareWithBaseline(baseline, tonight);
        kinds.push_back(tonight.changes.empty() ? "none" : tonight.changes[0].quantity);
        baseline = resultsFrom(parseJson(formatJson(toJson(tonight)), "night"), "night");
    }
    EXPECT_EQ(joined(kinds, "; "), "none; none; linear iterations, by slow drift");
}

TEST(Diff, AllThatWasMeasuredIsCompared) {
    using Numbers = std::map<std::string, double>;
    using Histories = std::map<std::string, Series>;
    EXPECT_EQ(changeOf(&vofcheck::Run::quantities, Numbers{{"rms_error", 0.04}}, Numbers{{"rms_error", 0.0401}}),
              "regression");
    EXPECT_EQ(changeOf(&vofcheck::Run::quantities, Numbers{{"rms_error", 0.04}}, Numbers()), "regression");
    EXPECT_EQ(changeOf(&vofcheck::Run::history, Histories{{"velocity_error", {1e-12}}},
                       Histories{{"velocity_error", {1e-6}}}),
              "regression");
    EXPECT_EQ(changeOf(&vofcheck::Run::volumeChange, 1e-12, 1e-4), "regression");
    EXPECT_EQ(changeOf(&vofcheck::Run::nonorthGlobal, 12.797, 0.0), "regression");
    EXPECT_EQ(changeOf(&vofcheck::Run::deltaT, 1e-4, 2e-4), "regression");
}

TEST(Comparison, ATimeWinsOnlyBeyondItsNoise) {
    const auto outcome = [](const Series& theirs, const Series& ours, long iterations) {
        std::vector<vofcheck::Run> runs;
        for (std::size_t i = 0; i < ours.size(); ++i) {
            runs.emplace_back(balancedRun("residual")).phaseSeconds["pressure_loop"] = theirs[i];
            runs.emplace_back(balancedRun("krylov")).phaseSeconds["pressure_loop"] = ours[i];
            runs.back().linearIterations = iterations;
        }
        return compareSchemes(runs, {"residual", {"residual", "krylov"}, "pressure_loop_seconds", 0.1, true, 1e-14})
            .overall[1]
            .outcome;
    };
    EXPECT_EQ(outcome({0.02, 0.02, 0.02}, {0.01, 0.01, 0.01}, 1000), Standing::ties);
    EXPECT_EQ(outcome({8, 10, 12}, {6, 8, 10}, 500), Standing::ties);
    EXPECT_EQ(outcome({10, 10, 10}, {8, 8, 8}, 500), Standing::winsCheaper);
    EXPECT_EQ(outcome({10}, {8}, 500), Standing::ties);
    EXPECT_EQ(outcome({missing}, {1}, 500), Standing::winsCheaper);
}

TEST(Comparison, ACheaperSchemeThatIsNotBalancedLoses) {
    std::vector<vofcheck::Run> runs;
    for (const auto& [scheme, iterations] :
         {std::pair{"residual", 1000}, {"fixed:1", 10}, {"krylov", 250}, {"inexact", 1050}, {"anderson", 2000}}) {
        runs.push_back(balancedRun(scheme));
        runs.back().linearIterations = iterations;
    }
    runs[1].verdict = Verdict::unjudged;
    const SchemeComparison result = compareSchemes(
        runs,
        {"residual", {"residual", "fixed:1", "krylov", "inexact", "anderson"}, "linear_iterations", 0.1, true, 1e-14});
    EXPECT_EQ(result.overall[2].outcome, Standing::winsCheaper);
    EXPECT_EQ(result.rows[2].ratio("linear_iterations"), 0.25);
    EXPECT_EQ(result.overall[3].outcome, Standing::ties);
    EXPECT_EQ(result.failure, "fixed:1 loses: not balanced; anderson loses: dearer");
}

TEST(Diff, UnderStrictEveryRunNeedsACompletedTwinInTheBaseline) {
    Results later;
    later.runs = {balancedRun("residual"), balancedRun("krylov"), balancedRun("anderson")};
    Results earlier = later;
    earlier.runs.pop_back();
    earlier.runs[1].status = Status::timeout;
    compareWithBaseline(earlier, later);
    EXPECT_EQ(later.regressions(), 0);
    later.strict = true;
    compareWithBaseline(earlier, later);
    EXPECT_EQ(later.regressions(), 2);
}

} // namespace
} // namespace vofcheck
