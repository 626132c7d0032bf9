// Solvers that have correction schemes of their own.

#include "Sandbox.hpp"

namespace vofcheck {

struct OwnSchemeTest : Sandbox {
    /// OpenFOAM's own solver, whose loop has `solves` solves, or as many as its flag -solves says.
    void writeBuild(const std::string& name, int solves = 0) const {
        scriptedSolver(name, fmt::format(R"sh(solves={}
[ "$1" = -solves ] && solves=$2
case=$PWD; copy=$(mktemp -d "$sandbox/copy.XXXXXX"); cp -r 0 constant system "$copy"; cd "$copy" || exit
[ "$solves" -gt 0 ] && echo "PIMPLE {{ nNonOrthogonalCorrectors $((solves - 1)); }}" >> system/fvSolution
"$stock" && cp -r 0.* "$case")sh",
                                         solves));
    }

    void writeSolver(const Json& schemes, const Json& more = Json::object()) const {
        writeBuild("build");
        Json solver{{"executable", "./build"},
                    {"inputs", "build"},
                    {"stock", true},
                    {"advection", "geometric"},
                    {"own_schemes", schemes}};
        solver.update(more);
        writeJson(at("fork.json"), solver);
    }

    static Json withSolves(int solves) { return {{"args", {"-solves", solves}}}; }

    vofcheck::Run runColumn(int status, const Json& changes = Json::object()) const {
        return runMatrix(smallColumn(changes), status, {"--solver", "fork.json"}).runs.at(0);
    }

    std::string fileOf(const vofcheck::Run& run, const char* name) const {
        return readFile(at("out") / run.folder / name);
    }
};

TEST_F(OwnSchemeTest, ASoundLoopPassesAndIsLeftAlone) {
    writeSolver({{"residual", withSolves(25)}});
    const auto run = runColumn(0);
    EXPECT_EQ(run.verdict, Verdict::pass);
    EXPECT_EQ(run.corrector, Corrector::solver);
    EXPECT_EQ(run.pressureSolves, 25 * 4 * 3);
    EXPECT_THAT(fileOf(run, "system/fvSolution"), AllOf(HasSubstr("solver GAMG;"), Not(HasSubstr("vofcheck;"))));
    EXPECT_THAT(fileOf(run, "Allrun"), HasSubstr("-solves 25"));
    EXPECT_TRUE(holds("out/report.html", "The correction loop was the solver&#39;s own in every run."));
    EXPECT_TRUE(holds("out/junit.xml", "corrector: solver"));
}

TEST_F(OwnSchemeTest, ALoopThatGivesUpEarlyFailsEvenIfTheFluidRests) {
    writeSolver({{"residual", withSolves(7)}});
    const auto run = runColumn(1);
    EXPECT_TRUE(run.staysAtRest());
    EXPECT_GT(run.unconvergedLoops, 0);
    EXPECT_THAT(run.complaint(), HasSubstr("The solver's own loop must go on"));
}

TEST_F(OwnSchemeTest, ABuildWithoutResidualControlFailsUnlessOurLoopIsAskedFor) {
    writeSolver({{"residual", Json::object()}});
    EXPECT_EQ(runColumn(1).verdict, Verdict::fail);
    EXPECT_EQ(runColumn(0, {{"corrector", "vofcheck"}}).corrector, Corrector::vofcheck);
    EXPECT_TRUE(holds("out/report.html", "vofcheck&#39;s, in place of the solver&#39;s own"));
    EXPECT_EQ(runColumn(0, {{"scheme", "anderson"}}).corrector, Corrector::vofcheck);
}

TEST_F(OwnSchemeTest, ALogThatRunsLoopsTogetherCannotHideOneThatGaveUp) {
    scriptedSolver("terse", R"sh("$sandbox/build" "$@" | grep -v 'continuity errors\|^PIMPLE')sh");
    writeSolver({{"residual", withSolves(7)}}, {{"executable", "./terse"}});
    EXPECT_THAT(runColumn(1).cause, HasSubstr("the log shows 3 correction loops, where 12"));
}

TEST_F(OwnSchemeTest, AChangedArgumentIsRunAgain) {
    writeSolver({{"residual", withSolves(25)}});
    runColumn(0);
    EXPECT_TRUE(runColumn(0).reused);
    writeSolver({{"residual", withSolves(2)}});
    EXPECT_FALSE(runColumn(1).reused);
}

TEST_F(OwnSchemeTest, TwoBuildsAreComparedAsOneSolverAtRestAndInMotion) {
    writeBuild("second", 25);
    writeSolver({{"residual", {{"executable", "./second"}}},
                 {"myLoop", {{"entries", {{"fvSolution", {{"PIMPLE", {{"nNonOrthogonalCorrectors", 29}}}}}}}}}});
    const Results results = launch({"compare", "--solver", "fork.json", "--baseline", "residual", "MYLOOP", "fixed:1",
                                    "--case", "column,wave", "--mesh", "perturbMesh", "--resolution", "10", "--steps",
                                    "2", "--repeats", "1", "--cost", "pressure_solves"});
    EXPECT_EQ(runOf(results, "column residual").pressureSolves, 25 * 4 * 2);
    EXPECT_EQ(runOf(results, "wave myLoop").pressureSolves, 30 * 4 * 2);
    EXPECT_EQ(runOf(results, "wave corrector=vofcheck").corrector, Corrector::vofcheck);
    ASSERT_EQ(results.comparison->overall.size(), 3);
    EXPECT_EQ(results.comparison->overall[1].outcome, Standing::losesDearer);
    EXPECT_EQ(results.comparison->overall[2].outcome, Standing::losesUnbalanced);
}

TEST_F(OwnSchemeTest, VerifyAndBenchmarkLeaveItsLinearSolverAlone) {
    for (const char* study : {"verify", "benchmark"}) {
        writeSolver(Json::object());
        EXPECT_THAT(command({study, "--solver", "fork.json", "--dry-run"}), HasSubstr("linearsolver-fast"));
        writeSolver({{"residual", withSolves(25)}});
        EXPECT_THAT(command({study, "--solver", "fork.json", "--dry-run"}), Not(HasSubstr("linearsolver-fast")));
    }
}

TEST_F(OwnSchemeTest, MistakesInTheDeclarationAreNamed) {
    const std::tuple<Json, const char*, const char*> mistakes[] = {
        {{"residual"}, "residual", "an object of schemes"},
        {{{"fixed:10", Json::object()}}, "residual", "stands for every fixed:N"},
        {{{"residual", {{"arg", "-x"}}}}, "residual", "args"},
        {{{"residual", {{"args", {"-case", "."}}}}}, "residual", "vofcheck sets itself"},
        {{{"residual", {{"executable", "./absent"}}}}, "residual", "own_schemes.residual.executable"},
        {{{"residual", Json::object()}}, "residual:cap=3", "takes no parameters"},
        {{{"fixed", {{"entries", {{"fvSolution", "PIMPLE { nNonOrthogonalCorrectors 9; }"}}}}}},
         "fixed:2",
         "judged on"},
        {{{"residual", {{"entries", {{"fvSolution", "solvers { p_rghFinal { tolerance 1; } }"}}}}}},
         "residual",
         "judged on"}};
    for (const auto& [schemes, scheme, words] : mistakes) {
        writeSolver(schemes);
        writeSuite(smallColumn({{"scheme", scheme}}));
        EXPECT_THAT(command({"run", "suite.json", "--solver", "fork.json"}, 2), HasSubstr(words)) << schemes;
    }
    writeJson(at("fork.json"), {{"own_schemes", {{"residual", Json::object()}}}});
    EXPECT_THAT(command({"run", "suite.json", "--solver", "fork.json"}, 2), HasSubstr("needs an \"executable\""));
}

} // namespace vofcheck
