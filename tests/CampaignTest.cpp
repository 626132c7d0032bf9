// Reuse, interruption and baselines.
#include "Sandbox.hpp"

#include <csignal>

namespace vofcheck {

struct CampaignTest : Sandbox {
    /// Starts a campaign whose first run finishes, and whose second hangs after its first checkpoint for as long as
    /// the file "stall" exists.
    pid_t startStalling() {
        Json solvers = scriptedSolver("stalling", R"(
            "$solver" | while IFS= read -r line; do
                printf '%s\n' "$line"
                if [ "$line" = 'vofcheck-checkpoint: 0.01' ] && [ -e "$sandbox/stall" ]; then
                    setsid sleep 1000 & echo $! > "$sandbox/child"
                    wait
                fi
            done)");
        solvers["stalling"]["inputs"] = Installation::helper("vofcheckFoam");
        writeFile(at("stall"), "");
        writeSuite({smallColumn({{"scheme", "fixed:1"}, {"steps", 301}}),
                    smallColumn({{"scheme", "fixed:1"}, {"steps", 300}, {"solver", "stalling"}})},
                   solvers);
        const pid_t campaign = start({program, "run", "suite.json", "--out", "out", "--jobs", "1"});
        EXPECT_TRUE(eventually([this] { return holds("child", "\n"); }));
        return campaign;
    }

    void expectAnUnfinishedCampaign() {
        EXPECT_TRUE(eventually([this] { return hasEnded("child"); }));
        const Results results = readResults(at("out"));
        EXPECT_EQ(results.runs.size(), 1);
        EXPECT_TRUE(results.hasFailed());
        EXPECT_FALSE(fs::exists(at("out/junit.xml")));
    }
};

TEST_F(CampaignTest, AfterKillNineItResumesWithItsHistoryWhole) {
    const pid_t campaign = startStalling();
    kill(campaign, SIGKILL);
    waitFor(campaign);
    expectAnUnfinishedCampaign();

    fs::remove(at("stall"));
    const Results results = launch({"run", "suite.json"});
    const auto& straight = results.runs.at(0);
    const auto& resumed = results.runs.at(1);
    EXPECT_TRUE(straight.reused);
    EXPECT_EQ(resumed.resumedAtStep, 100);
    EXPECT_EQ(resumed.pressureSolves, 1200);
    ASSERT_EQ(resumed.series("velocity_error").size(), 300);
    for (std::size_t step = 0; step < 300; ++step) {
        ASSERT_NEAR(resumed.series("velocity_error")[step] / straight.series("velocity_error")[step], 1, 1e-4) << step;
    }
}

TEST_F(CampaignTest, CtrlCEndsEveryChildAndASecondCampaignIsKeptOut) {
    const pid_t campaign = startStalling();
    EXPECT_THAT(command({"run", "suite.json", "--out", "out"}, 2), HasSubstr("another vofcheck"));
    kill(campaign, SIGINT);
    EXPECT_EQ(waitFor(campaign), 130);
    expectAnUnfinishedCampaign();
}

TEST_F(CampaignTest, TimeoutEndsEveryChild) {
    writeSuite(smallColumn({{"solver", "slow"}}),
               scriptedSolver("slow", R"(setsid sleep 1000 & echo $! > "$sandbox/child"; wait)"));
    EXPECT_EQ(launch({"run", "suite.json", "--timeout", "10"}, 1).runs.at(0).status, Status::timeout);
    EXPECT_TRUE(hasEnded("child"));
}

TEST_F(CampaignTest, ARunIsReusedUntilAnInputChanges) {
    Json definition = readJson(Installation::data("cases/column.json"));
    writeJson(at("mine.json"), definition);
    Json solvers = scriptedSolver("build", R"(exec "$sandbox/inner")");
    solvers["build"]["inputs"] = "inner";
    writeSuite(smallColumn({{"case", "mine.json"}, {"solver", "build"}}), solvers);
    fs::copy_file(Installation::helper("vofcheckFoam"), at("inner"));
    for (const char* library : {"libvofcheckCorrection.so", "libvofcheckForces.so"}) {
        fs::copy_file(Installation::helper(library), at(library));
    }
    const auto isReused = [this] { return launch({"run", "suite.json"}).runs.at(0).reused; };
    EXPECT_FALSE(isReused());
    EXPECT_THAT(command({"run", "suite.json", "--out", "out"}), HasSubstr("reused"));

    for (const char* changed : {"build", "inner", "libvofcheckCorrection.so"}) {
        call({"sh", "-c", R"(echo >> "$0")", changed});
        EXPECT_FALSE(isReused()) << changed;
        EXPECT_TRUE(isReused()) << changed;
    }
    definition["gravity"] = 5;
    writeJson(at("mine.json"), definition);
    EXPECT_FALSE(isReused());
    EXPECT_FALSE(launch({"run", "suite.json", "--fresh"}).runs.at(0).reused);
    fs::resize_file(at("out") / readResults(at("out")).runs[0].folder / "result.json", 100);
    EXPECT_FALSE(isReused());
}

TEST_F(CampaignTest, AReusedRunIsJudgedAgain) {
    runMatrix(smallColumn({{"scheme", "fixed:1"}}));
    EXPECT_TRUE(runMatrix(smallColumn({{"scheme", "fixed:1"}, {"expect", "balanced"}}), 1).runs.at(0).reused);
}

TEST_F(CampaignTest, AMeshIsKeptForTheNextCampaign) {
    runMatrix(smallColumn());
    const fs::path file = entriesOf(at("out/meshes")).back() / "survey.json";
    Json survey = readJson(file);
    survey["marked"] = true;
    writeJson(file, survey);
    runMatrix(smallColumn({{"scheme", "fixed:1"}}));
    EXPECT_TRUE(readJson(file).contains("marked"));
}

TEST_F(CampaignTest, TheUsersFilesSurvive) {
    writeFile(at("theirs/runs/notes"), "mine");
    EXPECT_THAT(command({"run", "quick", "--out", "theirs"}, 2), HasSubstr("not ours"));

    const fs::path folder = "out" / fs::path(runMatrix(smallColumn()).runs.at(0).folder);
    const fs::path files[] = {"out/notes", "out/plots/mine.svg", folder / "notes", "theirs/runs/notes"};
    for (const fs::path& file : files) {
        writeFile(at(file), "mine");
    }
    runMatrix(smallColumn(), 0, {"--fresh"});
    for (const fs::path& file : files) {
        EXPECT_TRUE(holds(file, "mine")) << file;
    }
    EXPECT_THAT(call({at(folder / "Allrun")}), HasSubstr("End"));
}

TEST_F(CampaignTest, ADearerBuildIsARegression) {
    writeSuite(smallColumn({{"solver", "build"}}), scriptedSolver("build", R"(exec "$solver")"));
    launch({"run", "suite.json"});
    fs::copy_file(at("out/results.json"), at("old.json"));
    EXPECT_TRUE(launch({"run", "suite.json", "--baseline", "old.json", "--fresh"}).changes.empty());

    scriptedSolver("build", R"("$solver" | sed 's/No Iterations /&1/')");
    const Results results = launch({"run", "suite.json", "--baseline", "old.json"}, 1);
    EXPECT_EQ(results.runs.at(0).verdict, Verdict::pass);
    EXPECT_EQ(results.changes.at(0).quantity, "linear iterations");
    EXPECT_THAT(command({"diff", "old.json", "out/results.json"}, 1), HasSubstr("regression"));
    EXPECT_THAT(command({"diff", "out/results.json", "old.json"}), HasSubstr("improvement"));
    command({"report", "old.json", "out/results.json", "--out", "trend"});
    EXPECT_TRUE(holds("trend/report.html", "Trends"));
    EXPECT_FALSE(holds("trend/report.html", "Not drawn"));
}

TEST_F(CampaignTest, ARunWhoseVelocitiesWereDeletedIsDoneAgain) {
    const Json agreement{{"scheme", "fixed:1"}, {"in", "velocity_field"}, {"within", 1e-6}};
    const Json matrix{
        smallColumn({{"case", "wave"}, {"mesh", "blockMesh"}, {"scheme", "fixed:1"}, {"expect", "survey"}}),
        smallColumn({{"case", "wave"}, {"mesh", "blockMesh"}, {"expect", {{"agrees_with", agreement}}}})};
    fs::remove(at("out") / runMatrix(matrix).runs.at(0).folder / "velocity.bin");
    const Results results = runMatrix(matrix);
    EXPECT_FALSE(results.runs.at(0).reused);
    EXPECT_EQ(results.runs.at(1).verdict, Verdict::pass);
}

} // namespace vofcheck
