#include "core/log/Advice.hpp"
#include "core/log/LogParser.hpp"
#include "core/support/Testing.hpp"

namespace vofcheck {
namespace {

Json analysisOfFile(const std::string& name, std::optional<double> tolerance = std::nullopt) {
    return analysisOf(parseLog(fs::path(SOURCE_DIR) / "tests/data/logs" / (name + ".log"), {.tolerance = tolerance}));
}

Json adviceOn(const Loop& loop, int easyLoops = 0) {
    LogParser parser;
    parser.feed("Time = 1\n");
    for (const LinearSolve& solve : loop) {
        parser.feed(fmt::format("GAMG:  Solving for p, Initial residual = {}, Final residual = {}, No Iterations {}\n",
                                solve.initialResidual, solve.finalResidual, solve.iterations));
    }
    parser.feed("time step continuity errors : sum local = 1e-9\n");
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

TEST(Advice, EachKindOfLogGetsItsRightAnswer) {
    // The log, values by JSON pointer, and words that the advice must have.
    const std::array<const char*, 3> rows[] = {
        {"piso-no-continuity", R"({"/suggested_correctors": null})", "look alike"},
        {"moving-mesh-continuity", R"({"/suggested_correctors": null, "/loops/count": 4, "/loops/most_solves": 1})",
         "one solve"},
        {"steady", R"({"/suggested_correctors": null, "/kind": "steady"})", "needs no more"},
        {"moving-target-3", R"({"/suggested_correctors": 6, "/target_residual": 1e-6})", "solver vofcheck"},
        {"moving-target-5", R"({"/suggested_correctors": 6, "/target_residual": 1e-6})", "under 1e-06"},
        {"orthogonal-minIter", R"({"/suggested_correctors": 0, "/loops/stalled": 0})", "wasted"},
        {"maxIter", R"({"/suggested_correctors": null, "/loops/stalled": 0})", "stops at 1000 iterations"},
        {"cut-last-loop", R"({"/suggested_correctors": 1})", "no End"},
        {"startup-stall", R"({"/suggested_correctors": 1})", "under 1e-08"},
        {"four-serial-copies", R"({"/suggested_correctors": null, "/interleaved_runs": 4})", "without -parallel"},
        {"two-regions",
         R"({"/suggested_correctors": null, "/regions/air/suggested_correctors": 0, "/regions/water/suggested_correctors": 6})",
         "Region water"},
        {"singularity", R"({"/pressure_solves": 6, "/broken_solves": 2, "/suggested_correctors": null})",
         "2 broke down"},
        {"crash-then-postProcess", R"({"/ending": "floating_point_exception", "/steps": 3, "/restarts": 0})", "steady"},
        {"iteration-colon", R"({"/steps": 3})", "solves for Dx"},
        {"potential-Phi", R"({"/suggested_correctors": null})", "solves for Phi"},
        {"probe-after-run", R"({"/suggested_correctors": 1, "/loops/count": 4})", "the last 2 of 4 loops"},
        {"transientSimple", R"({"/kind": "transient", "/suggested_correctors": 6})", "under 1e-08"},
        {"coupling-iterations", R"({"/steps": 2, "/interleaved_runs": 1})", "one solve"},
        {"initialiser-then-solver", R"({"/restarts": 0, "/steps": 2})", "steady"},
        {"windows-exec", R"({"/application": "simpleFoam"})", "steady"}};
    for (const auto& [name, values, words] : rows) {
        const Json analysis = analysisOfFile(name);
        const Json wanted = parseJson(values, name);
        for (const auto& [pointer, value] : wanted.items()) {
            EXPECT_EQ(analysis.at(Json::json_pointer(pointer)), value) << name << pointer;
        }
        EXPECT_THAT(analysis.dump(), AllOf(HasSubstr(words), Not(HasSubstr("improve the mesh")))) << name;
    }
}

Json analysisOfText(const std::string& text) {
    LogParser parser;
    parser.feed(text);
    return analysisOf(parser.finish());
}

TEST(Advice, ARunThatBlowsUpLateIsAdvisedFromItsSoundSteps) {
    const auto blowingUpAfter = [](int steps) {
        std::string text;
        for (int step = 1; step <= steps; ++step) {
            text +=
                fmt::format("Time = {}e-3\n"
                            "GAMG:  Solving for p, Initial residual = 1, Final residual = 2e-9, No Iterations 9\n"
                            "GAMG:  Solving for p, Initial residual = 0.01, Final residual = 2e-9, No Iterations 7\n"
                            "time step continuity errors : sum local = 1e-9\n",
                            step);
        }
        return analysisOfText(text + "Courant Number mean: 1e20 max: 1e30\n");
    };
    EXPECT_EQ(blowingUpAfter(20)["suggested_correctors"], 4);
    EXPECT_EQ(blowingUpAfter(20)["ending"], "diverged");
    EXPECT_THAT(blowingUpAfter(20).dump(), HasSubstr("blew up"));
    EXPECT_TRUE(blowingUpAfter(2)["suggested_correctors"].is_null());
}

TEST(Advice, AFatalErrorOfManyRanksIsReadOnce) {
    EXPECT_EQ(analysisOfText("Time = 1\n[0] --> FOAM FATAL ERROR:\n[1] --> FOAM FATAL ERROR:\n[1] No such patch\n"
                             "[0] No such patch\n[1]     From function f\n[0] FOAM parallel run exiting\n"
                             "[2] --> FOAM FATAL ERROR:\nMPI_ABORT was invoked\n")["message"],
              "No such patch");
}

TEST(Advice, TheLibrarysWarningsArePassedOnAndEndNoRun) {
    const Json analysis = analysisOfText(
        "Time = 1\nvofcheck-correction: diverged for p_rgh. Try more\n"
        "vofcheck:  Solving for p_rgh, Initial residual = 1, Final residual = 1e-9, No Iterations 9\nEnd\n");
    EXPECT_EQ(analysis["ending"], "completed");
    EXPECT_THAT(analysis.dump(), AllOf(HasSubstr("diverged for p_rgh"), Not(HasSubstr("needs no change"))));
}

TEST(Advice, TheAimMayBeGivenButNotUnderTheLinearSolvers) {
    EXPECT_EQ(analysisOfFile("moving-target-3", 1e-4)["suggested_correctors"], 3);
    EXPECT_EQ(analysisOfFile("moving-target-5", 1e-4)["suggested_correctors"], 3);
    EXPECT_THAT(analysisOfFile("cut-last-loop", 1e-12)["advice"].dump(), HasSubstr("Tighten it"));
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
