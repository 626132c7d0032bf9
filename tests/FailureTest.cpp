// The harness says "fail".
#include "Sandbox.hpp"

namespace vofcheck {

struct FailureTest : Sandbox {};

TEST_F(FailureTest, ACurvatureThatIsOnePercentOff) {
    const Results results = runMatrix(smallColumn({{"case", "droplet"}, {"resolution", 20}, {"curvature", 2020}}), 1);
    EXPECT_NEAR(results.runs.at(0).pressureJumpError, 0.01, 1e-9);
    EXPECT_EQ(results.runs[0].verdict, Verdict::fail);
}

TEST_F(FailureTest, OneSolveHeldToTheCeiling) {
    const Results results = runMatrix(smallColumn({{"scheme", "fixed:1"}, {"expect", "balanced"}}), 1);
    EXPECT_THAT(results.runs.at(0).complaint(), HasSubstr("velocity error"));
    EXPECT_TRUE(holds("out/junit.xml", "<failure"));
}

TEST_F(FailureTest, ACapThatIsHit) {
    const Results results = runMatrix(smallColumn({{"scheme", "residual:cap=5"}}), 1);
    EXPECT_THAT(results.runs.at(0).complaint(), HasSubstr("hit the cap"));
}

TEST_F(FailureTest, ADropletTooCoarseForItsPressureJump) {
    EXPECT_THAT(runMatrix(smallColumn({{"case", "droplet"}}), 1).runs.at(0).complaint(),
                HasSubstr("Raise the resolution"));
}

TEST_F(FailureTest, EachBrokenSolverIsAResultWithItsCauseAndTheRestGoOn) {
    const std::array<const char*, 3> broken[] = {
        {"nan", R"("$solver" | sed 's/maxU=[^ ]*/maxU=nan/')", "NaN"},
        {"endless", "echo 'Courant Number mean: nan max: nan'; sleep 1000", "NaN"},
        {"crash", R"("$solver"; kill -SEGV $$)", "signal 11"},
        {"silent", "true", "printed nothing"},
        {"short", R"("$solver" | sed '/^Time = 0.0003/,/^Exec/d')", "stopped in step 2"},
        {"unwritten", R"("$solver"; rm -r 0.0003)", "did not write"},
        {"poisoned", R"("$solver"; head -c 16 /dev/zero | tr '\0' '\377' | dd of=0.0003/U bs=1 seek=2000 conv=notrunc)",
         "NaN"},
        {"flattering", R"("$solver" | sed 's/maxU=[^ ]*/maxU=0/')", "fields that it wrote"},
        {"unconverged", R"("$solver" | sed 's/Initial residual = [^,]*/Initial residual = 1e-6/')", "not converge"},
        {"idle", R"("$solver" | grep -v ^vofcheck:; cp 0/* 0.0003)", "pressure-jump error is 1,"}};
    Json solvers = Json::object();
    Words names{"builtin"};
    for (const auto& [name, script, cause] : broken) {
        solvers.update(scriptedSolver(name, script));
        names.emplace_back(name);
    }
    writeSuite(smallColumn({{"solver", names}}), solvers);
    const Results results = launch({"run", "suite.json"}, 1);
    EXPECT_EQ(results.runs.at(0).verdict, Verdict::pass);
    for (const auto& [name, script, cause] : broken) {
        const auto& run = runOf(results, name);
        EXPECT_EQ(run.verdict, Verdict::fail) << name;
        EXPECT_THAT(run.complaint(), HasSubstr(cause)) << name;
        EXPECT_TRUE(fs::exists(at("out") / run.log)) << name;
    }
}

TEST_F(FailureTest, TheRerunCommandRunsThatRunAlone) {
    const Results results = runMatrix(smallColumn({{"scheme", {"residual", "fixed:1"}}, {"expect", "balanced"}}), 1);
    const std::string output = call({"sh", "-c", runOf(results, "fixed:1").rerun}, 1);
    EXPECT_THAT(output, AllOf(HasSubstr("started column fixed:1"), HasSubstr("[1/1]")));
}

TEST_F(FailureTest, ASharedFailureIsToldOnceInShortLinesThatLeadToItsLogAndItsRerun) {
    scriptedSolver("broken", "echo the solver gives up; exit 3");
    const std::string folder(120, 'x');
    const std::string output = call({program, "benchmark", "--case", "staticDroplet2D", "--resolution", "8,12,16",
                                     "--solver", "./broken", "--out", folder},
                                    1);
    const Words lines = split(output, "\n");
    for (const std::string& line : lines) {
        EXPECT_LE(line.size(), 160) << line;
    }
    EXPECT_EQ(std::ranges::count_if(lines, [](const std::string& line) { return line.starts_with("FAIL static"); }), 1);
    EXPECT_THAT(output, AllOf(HasSubstr("FAIL staticDroplet2D N=8, and 2 other runs"),
                              HasSubstr("The same in staticDroplet2D N=12; staticDroplet2D N=16.")));

    const std::string log = split(output.substr(output.find("log:")), " ").at(1);
    EXPECT_TRUE(holds(fs::path(folder) / log, "the solver gives up")) << log;
    const std::size_t rerun = output.find("rerun: ") + 7;
    EXPECT_THAT(call({"sh", "-c", output.substr(rerun, output.find("--fresh", rerun) - rerun)}, 1),
                AllOf(HasSubstr("benchmark: 1 run "), HasSubstr("started staticDroplet2D N=8")));
}

TEST_F(FailureTest, BadInputExitsWithTwo) {
    writeSuite(smallColumn({{"mesh", "perturbedMesh"}}));
    EXPECT_THAT(command({"run", "suite.json"}, 2), AllOf(HasSubstr("perturbedMesh"), HasSubstr("polyDual")));
    EXPECT_THAT(command({"run", "quick", "--only", "nothing"}, 2), HasSubstr("selects no run"));
    EXPECT_THAT(command({"run", "quik"}, 2), HasSubstr("quick"));
    EXPECT_THAT(command({"analyze"}, 2), HasSubstr("analyse"));
    EXPECT_THAT(command({"run", "quick", "--memory", "0.01"}, 2), HasSubstr("GB of memory"));
}

TEST_F(FailureTest, ASolverThatLoopsAndPrintsIsStoppedAtTheLimitOfItsLog) {
    writeSuite(smallColumn({{"solver", "noisy"}}), scriptedSolver("noisy", "echo 'Time = 0.0001'; yes 'still here'"));
    const auto run = launch({"run", "suite.json"}, 1).runs.at(0);
    EXPECT_THAT(run.cause, HasSubstr("over 64 MB of log in step 1"));
    EXPECT_LT(fs::file_size(at("out") / run.log), 500 * megabyte);
}

} // namespace vofcheck
