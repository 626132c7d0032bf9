#include "judge/Judge.hpp"
#include "core/support/Testing.hpp"
#include "judge/Motion.hpp"
#include "plan/Suite.hpp"

#include <numbers>

namespace vofcheck {
namespace {

/// The paper's droplet on perturbMesh at N = 30, with a result that is right for `residual`.
struct Verdicts : testing::Test {
    void choose(const char* scheme, const Json& changes = Json::object()) {
        Json entry{{"case", "droplet"}, {"mesh", "perturbMesh"}, {"resolution", 30}, {"scheme", scheme}};
        entry.update(changes);
        job = expandSuite({{"matrix", entry}}, ".", "suite").jobs.at(0);
        run = {};
        run.spec = job.spec;
        run.status = Status::completed;
        run.steps = job.spec.steps;
        run.velocityError = 1e-12;
        run.pressureJumpError = 1e-13;
        run.nonorthGlobal = 12.797;
        run.nonorthLocal = 10.085;
    }

    Verdict verdictAt(double velocityError) {
        run.velocityError = velocityError;
        judge(run, job, {others, {}}, references);
        return run.verdict;
    }

    Job job;
    vofcheck::Run run;
    std::map<std::string, vofcheck::Run> others;
    References references = References::shipped();
};

TEST_F(Verdicts, NoiseHasACeiling) {
    choose("residual");
    EXPECT_EQ(verdictAt(1.7e-8), Verdict::pass);
    EXPECT_EQ(verdictAt(1.71e-8), Verdict::fail);
}

TEST_F(Verdicts, ThePressureJumpHasASign) {
    for (const char* scheme : {"residual", "fixed:10"}) {
        choose(scheme);
        run.exactPressureJump = run.pressureJump = 145.48;
        EXPECT_EQ(verdictAt(1e-12), Verdict::pass);
        run.pressureJump = -145.48;
        EXPECT_EQ(verdictAt(1e-12), Verdict::fail);
        EXPECT_THAT(run.complaint(), HasSubstr("wrong sign"));
    }
}

TEST_F(Verdicts, AFixedSchemeIsNotToldToSolveMoreOftenIfItsLoopConverged) {
    choose("fixed:10");
    run.firstLoop = {1, 1e-9};
    EXPECT_EQ(verdictAt(3e-8), Verdict::fail);
    EXPECT_THAT(run.complaint(), HasSubstr("Try the scheme residual"));
    run.firstLoop = {1, 2e-13};
    EXPECT_EQ(verdictAt(3e-8), Verdict::fail);
    EXPECT_THAT(run.complaint(), HasSubstr("tolerance 1e-13"));
}

TEST_F(Verdicts, NarrowMissIsBlamedOnTheToleranceUntilThatIsTightened) {
    choose("inexact");
    EXPECT_EQ(verdictAt(3e-8), Verdict::fail);
    EXPECT_THAT(run.complaint(), testing::HasSubstr("tolerance 1e-13"));
    EXPECT_EQ(verdictAt(3e-6), Verdict::fail);
    EXPECT_THAT(run.complaint(), testing::HasSubstr("force of surface tension"));
    choose("inexact", {{"tolerance", 1e-13}});
    EXPECT_EQ(verdictAt(3e-8), Verdict::fail);
    EXPECT_THAT(run.complaint(), testing::HasSubstr("force of surface tension"));
}

TEST_F(Verdicts, SignalIsJudgedFromBothSides) {
    choose("fixed:1");
    run.pressureJumpError = 4e-10;
    const double published = 2.1683e-7;
    EXPECT_EQ(verdictAt(published * 4.9), Verdict::pass);
    EXPECT_EQ(verdictAt(published / 4.9), Verdict::pass);
    EXPECT_EQ(verdictAt(published * 5.1), Verdict::fail);
    EXPECT_EQ(verdictAt(published / 5.1), Verdict::fail);
    EXPECT_EQ(verdictAt(0), Verdict::fail);
}

TEST_F(Verdicts, DeviationExcusesOnlyItsOwnResolutionAndRange) {
    choose("fixed:2", {{"case", "column"}, {"mesh", "polyDual"}, {"resolution", 60}});
    EXPECT_EQ(verdictAt(4e-6), Verdict::knownDeviation);
    EXPECT_EQ(verdictAt(1e-6), Verdict::fail);
    choose("fixed:2", {{"case", "column"}, {"mesh", "polyDual"}, {"resolution", 30}});
    EXPECT_EQ(verdictAt(4e-6), Verdict::fail);
}

TEST_F(Verdicts, PeaksHaveACeilingOfTheirOwnAndTheLastStepKeepsItsLowerOne) {
    choose("residual", {{"steps", 3}});
    const Ceilings ceilings = references.ceilingsOf("droplet", "perturbMesh");
    ASSERT_GT(ceilings.peakVelocity, 1.1 * ceilings.velocity);
    run.history["velocity_error"] = {1e-12, 0.99 * ceilings.peakVelocity, 1e-12};
    EXPECT_EQ(verdictAt(1e-12), Verdict::pass);
    EXPECT_EQ(verdictAt(1.01 * ceilings.velocity), Verdict::fail);
    run.history["velocity_error"][1] = 1.01 * ceilings.peakVelocity;
    EXPECT_EQ(verdictAt(1e-12), Verdict::fail);
    run.history = {{"pressure_jump_error", {1e-13, 1.01 * ceilings.peakPressureJump, 1e-13}}};
    EXPECT_EQ(verdictAt(1e-12), Verdict::fail);
}

TEST_F(Verdicts, EachFlawAloneFailsARun) {
    const std::function<void()> flaws[] = {[this] { run.pressureJumpError = missing; },
                                           [this] { run.pressureJumpError = 1.4e-10; },
                                           [this] { run.steps = 999; },
                                           [this] { run.status = Status::timeout; },
                                           [this] { run.unconvergedLoops = 1; },
                                           [this] { run.nonorthGlobal = 12.82; },
                                           [this] { run.nonorthLocal = missing; }};
    for (const auto& flaw : flaws) {
        choose("residual");
        ASSERT_EQ(verdictAt(1e-12), Verdict::pass);
        flaw();
        EXPECT_EQ(verdictAt(1e-12), Verdict::fail) << &flaw - flaws;
    }
    choose("residual");
    EXPECT_EQ(verdictAt(missing), Verdict::fail);
}

TEST_F(Verdicts, WithoutATwinOnlyClaimsAndExpectationsAreJudged) {
    choose("krylov", {{"steps", 20}});
    EXPECT_EQ(verdictAt(1e-5), Verdict::fail);
    choose("fixed:1", {{"steps", 20}});
    EXPECT_EQ(verdictAt(1e-12), Verdict::unjudged);
    EXPECT_EQ(verdictAt(missing), Verdict::fail);
    choose("fixed:1", {{"steps", 20}, {"expect", "unbalanced"}});
    EXPECT_EQ(verdictAt(1e-12), Verdict::fail);
    EXPECT_EQ(verdictAt(1e-5), Verdict::pass);
}

TEST_F(Verdicts, ASurveyExcusesAMissButNeverPassesIt) {
    choose("residual", {{"steps", 20}, {"expect", "survey"}});
    EXPECT_EQ(verdictAt(1e-5), Verdict::unjudged);
    run.status = Status::failed;
    EXPECT_EQ(verdictAt(1e-12), Verdict::fail);
}

TEST_F(Verdicts, BalanceIsJudgedInEveryStep) {
    for (const int steps : {3, 1000}) {
        choose("residual", {{"steps", steps}});
        run.history["velocity_error"] = {1e-12, 4e-8, missing};
        EXPECT_EQ(verdictAt(1e-12), Verdict::fail);
        run.history = {{"pressure_jump_error", {1e-9, 0, 0}}};
        EXPECT_EQ(verdictAt(1e-12), Verdict::fail);
    }
}

TEST_F(Verdicts, CeilingsFollowTheTimeStepBothWaysAndTheToleranceUpToALimit) {
    for (const auto& [settings, factor] : {std::pair{R"({"delta_t": 1e-3})", 10.0},
                                           {R"({"delta_t": 1e-6})", 0.01},
                                           {R"({"tolerance": 1e-10})", 100.0},
                                           {R"({"tolerance": 1e-15})", 1.0},
                                           {R"({"tolerance": 1e-3})", 1000.0}}) {
        choose("residual", parseJson(settings, "test"));
        EXPECT_EQ(verdictAt(1.69e-8 * factor), Verdict::pass) << settings;
        EXPECT_EQ(verdictAt(1.71e-8 * factor), Verdict::fail) << settings;
    }
}

TEST_F(Verdicts, EveryExpectationIsCheckedAndASurveyHidesNone) {
    choose("fixed:1", {{"steps", 20}, {"expect", {{"balanced", false}, {"velocity_above", 1e-13}}}});
    EXPECT_EQ(verdictAt(1e-12), Verdict::fail);
    for (const char* scheme : {"fixed:1", "residual"}) {
        choose(scheme, {{"steps", 20}, {"expect", "survey"}});
        job.expectations.push_back(job.spec.fixedSolves() > 0 ? R"({"balanced": true})"_parsed : Json::object());
        EXPECT_EQ(verdictAt(1e-5), Verdict::fail) << scheme;
    }
    EXPECT_THAT(
        refusalOf([this] { choose("residual", R"({"expect": {"velocity_above": 2, "velocity_below": 1}})"_parsed); }),
        HasSubstr("contradict"));
}

TEST_F(Verdicts, AComparisonNeedsItsPartner) {
    choose("fixed:1", {{"steps", 20}});
    job.expectations.push_back(R"({"worse_than": {"id": "other", "factor": 1000}})"_parsed);
    const vofcheck::Run partner = run;
    EXPECT_EQ(verdictAt(1), Verdict::unjudged);
    others["other"] = partner;
    EXPECT_EQ(verdictAt(1.1e-9), Verdict::pass);
    EXPECT_EQ(verdictAt(0.9e-9), Verdict::fail);
    others["other"].status = Status::failed;
    EXPECT_EQ(verdictAt(1), Verdict::fail);
}

TEST_F(Verdicts, ADeviationIsKnownOnlyInItsRecordedRange) {
    choose("residual");
    references.deviations = Json::array({{{"case", "droplet"},
                                          {"mesh", "perturbMesh"},
                                          {"scheme", "residual"},
                                          {"check", "velocity error"},
                                          {"range", {1e-7, 2e-7}},
                                          {"cause", "a reason"}}});
    EXPECT_EQ(verdictAt(1.5e-7), Verdict::knownDeviation);
    EXPECT_THAT(run.complaint(), HasSubstr("a reason"));
    EXPECT_EQ(verdictAt(3e-7), Verdict::fail);
}

TEST(Motion, FindsThePeriodOfACosine) {
    Series times;
    Series values;
    for (int step = 0; step < 200; ++step) {
        times.push_back(0.01 * step);
        values.push_back(3 + std::cos(2 * std::numbers::pi * times.back() / 1.234));
    }
    EXPECT_NEAR(periodOf(times, values, 3), 1.234, 1e-4);
    EXPECT_TRUE(std::isnan(periodOf(times, Series(200, 3), 3)));
}

TEST(Motion, TwoFluidsAtRestDoNotAgree) {
    EXPECT_DOUBLE_EQ(relativeDifference({1, 3}, {1, 4}), 0.25);
    EXPECT_TRUE(std::isnan(relativeDifference({0, 0}, {0, 0})));
    EXPECT_TRUE(std::isnan(relativeDifference({1}, {1, 1})));
}

} // namespace
} // namespace vofcheck
