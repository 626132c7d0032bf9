#include "judge/Diff.hpp"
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
    for (const Change& change : changesBetween(earlier, later)) {
        kinds.push_back(nameOf(change.kind));
    }
    return joined(kinds);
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

} // namespace
} // namespace vofcheck
