// The standard benchmarks.

#include "Sandbox.hpp"

namespace vofcheck {

struct BenchmarkTest : Sandbox {};

TEST_F(BenchmarkTest, TheGravityWaveConvergesAndTheReportShowsItBesideThePublishedOne) {
    const Results results = launch({"benchmark", "--case", "gravityWave", "--resolution", "16,24,32"});
    const StudyLine& line = results.benchmarks.at(0).lines.at(0);
    EXPECT_TRUE(line.converges);
    EXPECT_GT(line.order, 1);
    EXPECT_EQ(results.runs.at(2).verdict, Verdict::pass);
    EXPECT_TRUE(holds("out/tables/benchmarks.md", "Basilisk"));
    const std::string page = readFile(at("out/report.html"));
    EXPECT_THAT(page, Not(HasSubstr("Not drawn")));
    EXPECT_LT(page.find("against the cell size"), page.find("<table>"));
}

TEST_F(BenchmarkTest, AForceThatIsAFifthOffFailsTheWaveThatItDrives) {
    // It works on a copy, as a solver with the error in its code would leave the case alone.
    scriptedSolver("weak", R"(mkdir copy; cp -rL 0 constant system copy; cd copy
sed -i 's/^sigma 1;/sigma 0.8;/; s/-50)/-40)/' constant/vofcheckProperties; "$solver" && mv [0-9].* ..)");
    const Results results = launch({"benchmark", "--case", "capillaryWave,gravityWave", "--resolution", "32",
                                    "--solver", "builtin", "--solver", "./weak"},
                                   1);
    for (const std::string name : {"capillaryWave", "gravityWave"}) {
        EXPECT_THAT(runOf(results, name + " weak").complaint(), HasSubstr("rms_error is"));
    }
    EXPECT_EQ(results.count(Verdict::pass), 2);
}

TEST_F(BenchmarkTest, OursAndOpenFoamsOwnSolverGiveTheSameNumbers) {
    const Results results = launch({"benchmark", "--case", "densityWave,risingBubble", "--resolution", "16", "--solver",
                                    "builtin", "--solver", "rebuilt"});
    ASSERT_EQ(results.runs.size(), 4);
    for (std::size_t i = 0; i < 2; ++i) {
        ASSERT_FALSE(results.runs[i].quantities.empty());
        for (const auto& [name, ours] : results.runs[i].quantities) {
            EXPECT_NEAR(results.runs[i + 2].quantities.at(name) / ours, 1, 0.01) << name;
        }
    }
    EXPECT_NEAR(results.runs[1].quantities.at("centre_of_mass"), 1.08, 0.05);
}

TEST_F(BenchmarkTest, TheCollapseRunsThroughTheWholeExperiment) {
    const Results results = launch({"benchmark", "--case", "collapse"});
    EXPECT_NEAR(results.runs.at(0).quantities.at("rms_lead"), 0.1, 0.08);
    EXPECT_NEAR(results.benchmarks.at(0).lines.at(0).order, 1.5, 0.7);
    EXPECT_TRUE(holds("out/plots/series_collapse.gp", "Martin and Moyce"));
}

TEST_F(BenchmarkTest, TheOscillatingDropletNeedsItsSurfaceTension) {
    scriptedSolver("weak", R"(mkdir copy; cp -rL 0 constant system copy; cd copy
sed -i 's/^sigma 0.07274;/sigma 0.045;/' constant/vofcheckProperties; "$solver" && mv [0-9].* ..)");
    const Results results = launch({"benchmark", "--case", "oscillatingDroplet", "--resolution", "25", "--solver",
                                    "builtin", "--solver", "./weak"},
                                   1);
    EXPECT_EQ(results.runs.at(0).verdict, Verdict::pass);
    EXPECT_THAT(results.runs.at(1).complaint(), HasSubstr("frequency_error is"));
}

TEST_F(BenchmarkTest, TheReversedVortexHasThePublishedErrorAndMustMove) {
    const Results results = launch({"benchmark", "--case", "reversedVortex", "--resolution", "64"});
    EXPECT_GT(results.runs.at(0).quantities.at("departure"), 0.9);
    if (!Installation::get().isFoundation()) {
        EXPECT_NEAR(results.runs[0].quantities.at("shape_error") / 8.78e-3, 1, 0.25);
    }
}

TEST_F(BenchmarkTest, LeVequesFlowKeepsTheVolumeOnASkewedMeshAndBringsTheSphereBack) {
    const auto run =
        launch({"benchmark", "--case", "deformation", "--mesh", "perturbMesh", "--resolution", "20"}).runs.at(0);
    EXPECT_LT(run.volumeChange, 1e-10);
    EXPECT_LT(run.quantities.at("shape_error"), 0.8 * std::ranges::max(run.series("shape_error")));
}

TEST_F(BenchmarkTest, TheDenseDropletKeepsItsUniformFlowAndTheSessileOneSpreads) {
    const Results results = launch({"benchmark", "--case", "denseDroplet,sessileDroplet", "--resolution", "10"});
    EXPECT_EQ(results.count(Verdict::pass), 2);
    EXPECT_NEAR(runOf(results, "sessileDroplet").quantities.at("angle"), 60, 5);
}

TEST_F(BenchmarkTest, TrianglesFillABoxAndCarryTheWaveWithGravityAtTheInterface) {
    const Results results = launch({"benchmark", "--case", "gravityWave", "--mesh", "triMesh", "--resolution", "16",
                                    "--set", "gravity=interface", "--set", "scheme=krylov"});
    const auto& run = results.runs.at(0);
    EXPECT_EQ(run.cells, 2 * 8 * 32);
    // The cosine is cut as flat pieces. One missing or inverted triangle would give 2e-3.
    EXPECT_LT(std::abs(run.initialVolumeError), 1e-5);
    EXPECT_LT(run.quantities.at("rms_error"), 0.13);
}

TEST_F(BenchmarkTest, ACaseWithoutAReferenceGetsNoVerdictOnItsConvergence) {
    writeSuite({{"case", variant("risingBubble", {{"end_time", 0.05}})},
                {"mesh", "blockMesh"},
                {"resolution", {8, 12, 16}},
                {"scheme", "residual"}});
    EXPECT_THAT(command({"run", "suite.json", "--out", "out"}), Not(HasSubstr("does not converge")));
    EXPECT_EQ(readResults(at("out")).count(Verdict::unjudged), 3);
}

// Geometric advection gives a jump that is a fifth too low.
TEST_F(BenchmarkTest, ALowCurvatureDoesNotHideASurfaceTensionThatIsTooHigh) {
    scriptedSolver("strong",
                   "exec " SOURCE_DIR R"(/tests/faults/with-input 'scale sigma 1.35 constant/*Properties' "$stock")");
    writeJson(at("strong.json"), {{"executable", "./strong"}, {"stock", true}});
    const Results results = launch({"benchmark", "--case", "staticDroplet2D", "--resolution", "32", "--solver",
                                    "rebuilt", "--solver", "strong.json"},
                                   1);
    EXPECT_EQ(results.runs.at(0).verdict, Verdict::pass);
    EXPECT_THAT(results.runs.at(1).complaint(), HasSubstr("pressure jump over curvature"));
}

TEST_F(BenchmarkTest, APlanarFlowsKineticEnergyIsPerMetreOfDepth) {
    const Results results = runMatrix({{"case", "wave"},
                                       {"mesh", "blockMesh"},
                                       {"resolution", {32, 64}},
                                       {"scheme", "fixed:1"},
                                       {"steps", 20},
                                       {"expect", "survey"}});
    EXPECT_NEAR(results.runs.at(1).series("kinetic_energy").back() / results.runs.at(0).series("kinetic_energy").back(),
                1, 0.1);
}

} // namespace vofcheck
