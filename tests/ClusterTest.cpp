// What one node's Slurm cannot show, with stand-ins for its commands and for flock.

#include "Sandbox.hpp"

namespace vofcheck {

struct ClusterTest : Sandbox {
    void SetUp() override {
        variables = mpiVariables();
        variables["PATH"] = at(".").string() + ":" + environmentVariable("PATH");
        scriptedSolver("scontrol", "true");
        writeSuite(smallColumn());
    }

    /// Makes flock return `result` with that errno in all that the test starts.
    void replaceFlock(int result, const char* error) {
        writeFile(
            at("flock.c"),
            fmt::format("#include <errno.h>\nint flock(int a, int b) {{ errno = {}; return {}; }}\n", error, result));
        call({"cc", "-shared", "-fPIC", "-o", "flock.so", "flock.c"});
        variables["LD_PRELOAD"] = at("flock.so");
    }
};

TEST_F(ClusterTest, AResultThatShowsAfterItsJobHasLeftTheQueueIsAwaited) {
    scriptedSolver("sbatch", R"(SLURM_ARRAY_TASK_ID=0 sh array0.sh; mv ../runs "$sandbox/hidden"; echo 7)");
    scriptedSolver("squeue",
                   R"sh(cd "$sandbox"; echo >> asked; if [ "$(wc -l < asked)" = 4 ]; then mv hidden out/runs; fi)sh");
    EXPECT_EQ(launch({"run", "suite.json", "--executor", "slurm"}).count(Verdict::pass), 1);
}

TEST_F(ClusterTest, AJobOnAnotherClusterIsAskedForThere) {
    scriptedSolver("sbatch", "echo '7;far'");
    scriptedSolver("squeue", R"(cd "$sandbox/out/slurm"; echo "$@" >> asked
case $1 in --clusters=far) if [ ! -d ../runs ]; then
    echo 'CLUSTER: far'; echo '7 0 RUNNING'; SLURM_ARRAY_TASK_ID=0 sh array0.sh; fi
esac)");
    EXPECT_EQ(launch({"run", "suite.json", "--executor", "slurm"}).count(Verdict::pass), 1);
}

TEST_F(ClusterTest, AFileSystemWithoutLocksWorks) {
    for (const char* error : {"ENOSYS", "ENOLCK"}) {
        replaceFlock(-1, error);
        EXPECT_EQ(launch({"run", "suite.json", "--fresh"}).count(Verdict::pass), 1);
    }
}

TEST_F(ClusterTest, RunsThatBuildOneMeshAtOnceEachGetItWhole) {
    replaceFlock(0, "0");
    const Json entry = smallColumn({{"mesh", "polyDual"}, {"resolution", 6}, {"steps", {1, 2, 3, 4, 5, 6}}});
    EXPECT_EQ(runMatrix(entry, 0, {"--jobs", "6"}).count(Verdict::pass), 6);
}

TEST_F(ClusterTest, RanksAreUnboundAndACostThatWasNotMeasuredIsNull) {
    if (!isInstalled("mpirun")) {
        GTEST_SKIP() << "mpirun is not installed";
    }
    scriptedSolver("launcher",
                   R"(test "$PRTE_MCA_hwloc_default_binding_policy" = none && mpirun -np 2 "$@" && rm .costs/*)");
    const auto run = launch({"run", "suite.json", "--ranks", "2", "--launcher", "./launcher"}).runs.at(0);
    EXPECT_EQ(run.verdict, Verdict::pass);
    EXPECT_TRUE(std::isnan(run.cpuSeconds) && std::isnan(run.peakBytes));
}

TEST_F(ClusterTest, APathThatOnlyOneNodeCouldReachIsKeptOnOneOrRefused) {
    scriptedSolver("squeue", "true");
    command({"run", "suite.json", "--out", "me@lab", "--ranks", "2", "--executor", "slurm", "--dry-run"});
    EXPECT_TRUE(holds("me@lab/slurm/array0.sh", "--nodes=1"));
    variables["SLURM_JOB_NUM_NODES"] = "2";
    EXPECT_THAT(command({"run", "suite.json", "--out", "me@lab", "--ranks", "2", "--launcher", "env"}, 2),
                HasSubstr("several nodes"));
}

} // namespace vofcheck
