// Runs under MPI.
#include "Sandbox.hpp"
#include "judge/Motion.hpp"

namespace vofcheck {

struct ParallelTest : Sandbox {
    void SetUp() override {
        if (!isInstalled("mpirun")) {
            GTEST_SKIP() << "mpirun is not installed";
        }
        variables = mpiVariables();
    }

    /// Runs the matrix on one rank and on `ranks`, expects the same velocities, and returns the results of both.
    std::pair<Results, Results> runSerialAndParallel(const Json& matrix, int ranks) const {
        const Results serial = runMatrix(matrix);
        const Results parallel = runMatrix(matrix, 0, {"--ranks", std::to_string(ranks)});
        for (const auto& run : parallel.runs) {
            const auto& twin = *serial.find(run.spec.id());
            EXPECT_LT(relativeDifference(run.series("velocity_error"), twin.series("velocity_error")), 0.01)
                << run.spec.label();
        }
        return {serial, parallel};
    }
};

TEST_F(ParallelTest, TwoRanksGiveTheSerialResults) {
    const Json matrix{
        smallColumn({{"case", {"droplet", "column"}}, {"resolution", 16}, {"scheme", "fixed:1"}}),
        smallColumn(R"({"case": "staticDroplet2D", "resolution": 20, "scheme": "fixed:2", "steps": 10})"_parsed),
        smallColumn({{"mesh", "polyDual"}, {"scheme", "fixed:1"}, {"operators", "general"}}),
        smallColumn(R"({"case": "collapse", "mesh": "blockMesh", "resolution": 16, "steps": 200,
                          "delta_t": 1e-3, "scheme": "fixed:1", "advection": ["geometric", "plicRDF", "MULES"]})"_parsed),
        smallColumn(R"({"case": "droplet", "resolution": 16, "scheme": "fixed:1", "curvature": "computed",
                        "gradient": "leastSquares", "advection": "plicRDF", "linear_solver": "fast"})"_parsed)};
    const auto [serial, parallel] = runSerialAndParallel(matrix, 2);
    ASSERT_EQ(parallel.runs.size(), 8);
    for (const auto& run : parallel.runs) {
        EXPECT_TRUE(fs::exists(at("out") / run.folder / "processor1"));
        EXPECT_EQ(run.nonorthLocal, serial.find(run.spec.id())->nonorthLocal);
    }
}

TEST_F(ParallelTest, FourRanksGetBlocksThatMeetAtAnEdgeAndGiveTheSerialResults) {
    if (availableCores() < 4 && !contains(call({"mpirun", "--version"}), "Open MPI")) {
        GTEST_SKIP() << "this MPI does not give up a core while it waits, and there are fewer than four";
    }
    const Json matrix{
        smallColumn(R"({"case": "staticDroplet2D", "resolution": 20, "scheme": "fixed:2", "steps": 2})"_parsed),
        smallColumn(R"({"case": "droplet", "mesh": "shearMesh", "angle": 30, "resolution": 12, "steps": 2,
                        "scheme": "fixed:1", "curvature": "computed", "advection": "plicRDF"})"_parsed)};
    const Results parallel = runSerialAndParallel(matrix, 4).second;
    ASSERT_EQ(parallel.runs.size(), 2);
    for (const auto& run : parallel.runs) {
        EXPECT_THAT(readFile(at("out") / run.folder / "system/decomposeParDict"), testing::HasSubstr("hierarchical"));
    }
}

TEST_F(ParallelTest, EveryConvergingSchemeBalancesThroughAChosenLauncher) {
    scriptedSolver("launcher", R"(echo "$1" >> "$sandbox/launched"; exec mpirun -np "$@")");
    const Json matrix = smallColumn({{"scheme", {"residual", "inexact", "anderson", "krylov", "auto"}}});
    EXPECT_EQ(runMatrix(matrix, 0, {"--ranks", "2", "--launcher", "./launcher {ranks}"}).count(Verdict::pass), 5);
    EXPECT_EQ(readFile(at("launched")), "2\n2\n2\n2\n2\n2\n") << "one trial and five runs";
}

TEST_F(ParallelTest, AStockSolverGetsItsLibrariesThoughTheLauncherForwardsNoVariable) {
    const std::string launcher =
        "mpirun -np {ranks} env -u LD_LIBRARY_PATH -u WM_PROJECT_DIR -u PATH -u MPI_BUFFER_SIZE";
    const auto run =
        runMatrix(smallColumn(), 0, {"--ranks", "2", "--solver", "rebuilt", "--launcher", launcher}).runs.at(0);
    EXPECT_EQ(run.verdict, Verdict::pass);
    EXPECT_TRUE(holds("out" / fs::path(run.log), "nProcs : 2"));
}

TEST_F(ParallelTest, ALauncherWhoseRanksDoNotSeeEachOtherIsRefusedBeforeAnyRun) {
    // So does the launcher of another MPI behave.
    scriptedSolver("foreign", R"("$@" & "$@"; wait)");
    writeSuite(smallColumn());
    EXPECT_THAT(command({"run", "suite.json", "--out", "out", "--ranks", "2", "--launcher", "./foreign"}, 2),
                HasSubstr("another MPI"));
    EXPECT_THAT(command({"run", "suite.json", "--out", "out", "--ranks", "3", "--launcher", "mpirun -np 2"}, 2),
                HasSubstr("did not start 3 ranks"));
    EXPECT_FALSE(fs::exists(at("out/runs")));
}

TEST_F(ParallelTest, ADummyPstreamIsRefusedBeforeAnyRun) {
    fs::create_directory(at("serial"));
    fs::copy_file(Installation::get().libraryFolder() / "dummy/libPstream.so", at("serial/libPstream.so"));
    variables["LD_LIBRARY_PATH"] = at("serial");
    writeSuite(smallColumn());
    for (const char* solver : {"builtin", "stock"}) {
        EXPECT_THAT(command({"run", "suite.json", "--out", "out", "--ranks", "2", "--solver", solver}, 2),
                    HasSubstr("OpenFOAM's dummy"));
    }
    EXPECT_FALSE(fs::exists(at("out/runs")));
}

} // namespace vofcheck
