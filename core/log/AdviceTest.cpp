#include "core/log/Advice.hpp"
#include "core/log/LogParser.hpp"
#include "core/support/Testing.hpp"

namespace vofcheck {
namespace {

Json adviceOn(const Loop& loop, int easyLoops = 0) {
    LogParser parser;
    parser.feed("Time = 1\n");
    for (const LinearSolve& solve : loop) {
        parser.feed(fmt::format("GAMG:  Solving for p, Initial residual = {}, Final residual = {}, No Iterations {}\n",
                                solve.initialResidual, solve.finalResidual, solve.iterations));
    }
    for (; easyLoops > 0; --easyLoops) {
        parser.feed(
            "Time = 2\nGAMG:  Solving for p, Initial residual = 1e-9, Final residual = 1e-9, No Iterations 0\n");
    }
    return analysisOf(parser.finish());
}

TEST(Advice, CountsWastedSolves) {
    const Json advice = adviceOn({{1e-2, 1e-9, 9}, {1e-6, 1e-9, 4}, {1e-9, 1e-9, 0}, {1e-9, 1e-9, 0}, {1e-9, 1e-9, 0}});
    EXPECT_EQ(advice["corrections_converged"], true);
    EXPECT_EQ(advice["loops"]["wasted_solves"], 2);
    EXPECT_EQ(advice["suggested_correctors"], 1);
}

TEST(Advice, EasyLoopsDoNotOutvoteTheOneThatMadeThemEasy) {
    const Loop hard{{1, 1e-9, 9}, {1e-3, 1e-9, 6}, {1e-6, 1e-9, 3}, {1e-9, 1e-9, 0}};
    EXPECT_EQ(adviceOn(hard, 100)["suggested_correctors"], 2);
    EXPECT_EQ(adviceOn({{1, 2e-9, 9}, {1e-2, 2e-9, 7}}, 100)["suggested_correctors"], 4);
}

TEST(Advice, SuggestsASettingFromTheRate) {
    // A hundredfold fall per solve takes 1 under 2e-9 in five solves.
    const Json advice = adviceOn({{1, 2e-9, 9}, {1e-2, 2e-9, 7}});
    EXPECT_EQ(advice["corrections_converged"], false);
    EXPECT_NEAR(advice["loops"]["rate"].get<double>(), 0.01, 1e-12);
    EXPECT_EQ(advice["suggested_correctors"], 4);
}

TEST(Advice, SaysWhereTheLogCannotTell) {
    const Loop oneSolve{{1, 1e-9, 9}};
    const Loop stalled{{1, 1e-9, 9}, {0.99, 1e-9, 9}};
    const Loop looseSolves{{1, 0.05, 2}, {0.051, 0.002, 2}};
    for (const Loop& loop : {Loop(), oneSolve, stalled, looseSolves}) {
        EXPECT_TRUE(adviceOn(loop)["suggested_correctors"].is_null());
        EXPECT_THAT(adviceOn(loop)["advice"].dump(), HasSubstr("cannot tell"));
    }
}

} // namespace
} // namespace vofcheck
