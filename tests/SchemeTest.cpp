// The correction schemes, and their comparison.
#include "Sandbox.hpp"

namespace vofcheck {

struct SchemeTest : Sandbox {};

TEST_F(SchemeTest, AcceleratedSchemesBalanceInAQuarterOfTheIterations) {
    const Results results = runMatrix(smallColumn(R"({"mesh": ["perturbMesh", "polyDual", "tetMesh"], "resolution": 12,
        "steps": 1, "scheme": ["residual", "inexact", "anderson", "krylov", "auto"]})"_parsed));
    EXPECT_EQ(results.count(Verdict::pass), 15);
    for (const std::string mesh : {"perturbMesh", "polyDual", "tetMesh"}) {
        const long baseline = runOf(results, mesh + " residual").linearIterations;
        EXPECT_LE(2 * runOf(results, mesh + " inexact").linearIterations, baseline) << mesh;
        EXPECT_LE(4 * runOf(results, mesh + " anderson").linearIterations, baseline) << mesh;
        EXPECT_LE(4 * runOf(results, mesh + " krylov").linearIterations, baseline) << mesh;
        EXPECT_LE(4 * runOf(results, mesh + " auto").linearIterations, baseline) << mesh;
    }
}

TEST_F(SchemeTest, EachSplittingBalancesAndDiffers) {
    const Results results = runMatrix(smallColumn(
        R"({"scheme": ["residual", "fixed:1"], "splitting": ["overRelaxed", "orthogonal", "minimum"]})"_parsed));
    EXPECT_EQ(results.count(Verdict::pass), 3);
    const double orthogonal = runOf(results, "fixed:1 splitting=orthogonal").velocityError;
    EXPECT_GT(std::abs(runOf(results, "fixed:1 splitting=minimum").velocityError / orthogonal - 1), 1e-3);
}

TEST_F(SchemeTest, DivergenceIsReportedAtOnceAndKrylovGoesFurther) {
    const Results results = runMatrix(smallColumn(R"({"case": "droplet", "mesh": "shearMesh", "resolution": 16,
        "angle": 60, "splitting": "minimum", "scheme": ["residual", "krylov"], "steps": 1})"_parsed),
                                      1);
    EXPECT_THAT(runOf(results, "residual").status, testing::AnyOf(Status::diverged, Status::stagnated));
    EXPECT_LT(runOf(results, "residual").pressureSolves, 30);
    EXPECT_NEAR(runOf(results, "krylov").nonorthGlobal, 60, 1e-6);
    EXPECT_LT(runOf(results, "krylov").velocityError, 1.7e-8);
}

TEST_F(SchemeTest, AToleranceUnderRoundOffEndsAtThatFloor) {
    const Results results = runMatrix(smallColumn({{"tolerance", 1e-20},
                                                   {"linear_solver", "fast"},
                                                   {"solver", {"builtin", "rebuilt"}},
                                                   {"gravity", "prescribed"}}));
    EXPECT_EQ(results.count(Verdict::pass), 2);
    for (const auto& run : results.runs) {
        EXPECT_LT(run.diagnostics.at("round_off_floor").at("max").get<double>(), 1e-11);
    }
}

TEST_F(SchemeTest, ASchemeThatStopsEarlyFailsWhateverItSays) {
    const Json entry = smallColumn({{"scheme", {"hasty", "hasty:slack=1"}},
                                    {"solver", {"builtin", "rebuilt"}},
                                    {"gravity", "prescribed"},
                                    {"steps", 10}});
    const Results results = runMatrix(entry, 1, {"--libs", installationPrefix() / "test/libownLoops.so"});
    ASSERT_EQ(results.runs.size(), 4);
    for (const auto& run : results.runs) {
        EXPECT_TRUE(run.staysAtRest()) << run.spec.label();
        EXPECT_EQ(run.unconvergedLoops > 0, run.spec.scheme == "hasty") << run.spec.label();
        EXPECT_EQ(run.verdict, run.spec.scheme == "hasty" ? Verdict::fail : Verdict::pass) << run.spec.label();
    }
}

TEST_F(SchemeTest, CyclesCountAndAnHonestLoopPassesWhateverIsLogged) {
    for (const char* solver : {"builtin", "rebuilt"}) {
        const Json entry = smallColumn({{"scheme", {"cycling", "cycling:logged=0", "cycling:logged=-1"}},
                                        {"solver", solver},
                                        {"gravity", "prescribed"}});
        const Results results = runMatrix(entry, 0, {"--libs", installationPrefix() / "test/libownLoops.so"});
        ASSERT_EQ(results.count(Verdict::pass), 3);
        EXPECT_GT(results.runs[0].linearIterations, 20);
        for (const auto& run : results.runs) {
            EXPECT_EQ(run.linearIterations, results.runs[0].linearIterations) << run.spec.label();
        }
    }
}

TEST_F(SchemeTest, CompareFindsWinnersAndLosersAtRestAndInMotion) {
    const Words compare{
        "compare",           "--baseline",     "residual", "krylov",  "fixed:1", "--case",    "column,wave", "--mesh",
        "perturbMesh",       "--resolution",   "16",       "--steps", "5",       "--repeats", "2",           "--cost",
        "linear_iterations", "--fail-if-worse"};
    launch(compare, 1);
    const Json comparison = readJson(at("out/results.json"))["comparison"];
    EXPECT_EQ(comparison["failure"], "fixed:1 loses: not balanced");
    ASSERT_EQ(comparison["rows"].size(), 6);
    for (const Json& row : comparison["rows"]) {
        const std::map<std::string, std::string> outcomes{
            {"residual", "baseline"}, {"krylov", "wins: cheaper"}, {"fixed:1", "loses: not balanced"}};
        EXPECT_EQ(row["outcome"], outcomes.at(row["scheme"])) << row;
        EXPECT_EQ(row["repeats"], 2);
    }
    EXPECT_FALSE(holds("out/report.html", "Not drawn"));
}

TEST_F(SchemeTest, APlugInCannotTakeANameOfOurs) {
    writeSuite(smallColumn({{"scheme", "fixed:1"}}));
    const Words run{"run", "suite.json", "--dry-run", "--libs", installationPrefix() / "test/libtakenName.so"};
    command(run);
    for (const auto& [variable, name] : {std::pair{"TAKEN_CURVATURE", "fitted"},
                                         {"TAKEN_CURVATURE", "Computed"},
                                         {"TAKEN_CURVATURE", "exact"},
                                         {"TAKEN_SCHEME", "residual"},
                                         {"TAKEN_SCHEME", "Krylov"}}) {
        variables = {{variable, name}};
        EXPECT_THAT(command(run, 2), AllOf(HasSubstr(name), HasSubstr("another name")));
    }
}

} // namespace vofcheck
