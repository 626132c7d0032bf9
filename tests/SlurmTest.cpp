// Campaigns on a real one-node Slurm, which each test starts on loopback and stops again.
#include "Sandbox.hpp"

#include <netinet/in.h>
#include <pwd.h>
#include <unistd.h>

#include <csignal>

namespace vofcheck {

struct SlurmTest : Sandbox {
    static int freePort() {
        sockaddr_in address{};
        address.sin_family = AF_INET;
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        socklen_t size = sizeof address;
        const int probe = socket(AF_INET, SOCK_STREAM, 0);
        EXPECT_EQ(bind(probe, reinterpret_cast<sockaddr*>(&address), size), 0);
        getsockname(probe, reinterpret_cast<sockaddr*>(&address), &size);
        close(probe);
        return ntohs(address.sin_port);
    }

    void writeConfiguration() const {
        writeFile(
            at("slurm.conf"),
            fmt::format("ClusterName=test\nSlurmctldHost=localhost(127.0.0.1)\nSlurmctldPort={1}\nSlurmdPort={2}\n"
                        "SlurmUser={3}\nSlurmdUser={3}\nAuthInfo=socket={0}/munge.socket\n"
                        "CommunicationParameters=NoCtldInAddrAny,NoInAddrAny\n"
                        "ProctrackType=proctrack/linuxproc\nTaskPlugin=task/none\nMpiDefault=none\n"
                        "SelectType=select/cons_tres\nSelectTypeParameters=CR_CPU\nMailProg=/bin/true\n"
                        "SlurmdParameters=config_overrides\nSchedulerParameters=batch_sched_delay=0\nKillWait="
                        "5\nMaxArraySize=13\n"
                        "StateSaveLocation={0}/state\nSlurmdSpoolDir={0}/spool\n"
                        "SlurmctldPidFile={0}/slurmctld.pid\nSlurmdPidFile={0}/slurmd.pid\n"
                        "NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=16000\n"
                        "PartitionName=short Nodes=node Default=YES State=UP\n",
                        at("cluster").string(), freePort(), freePort(), getpwuid(geteuid())->pw_name));
        fs::create_directories(at("cluster/state"));
        fs::create_directories(at("cluster/spool"));
        writeFile(at("cluster/key"), std::to_string(std::random_device()()) + at("cluster/key-of-this-test").string());
        fs::permissions(at("cluster/key"), fs::perms::owner_read);
    }

    std::string ask(const Words& arguments) const {
        return execute({.arguments = arguments, .variables = variables}).output;
    }

    void SetUp() override {
        variables = {{"PATH", environmentVariable("PATH") + ":/usr/sbin"}, {"SLURM_CONF", at("slurm.conf")}};
        for (const char* name : {"munged", "slurmctld", "slurmd", "sbatch"}) {
            if (!findProgram(name, variables["PATH"])) {
                GTEST_SKIP() << "Slurm is absent: there is no " << name;
            }
        }
        writeConfiguration();
        const std::string cluster = at("cluster");
        start({"munged", "--foreground", "--force", "--socket", cluster + "/munge.socket", "--key-file",
               cluster + "/key", "--pid-file", cluster + "/munge.pid", "--seed-file", cluster + "/seed"});
        ASSERT_TRUE(eventually([this] { return fs::exists(at("cluster/munge.socket")); }));
        start({"slurmctld", "-D"});
        start({"slurmd", "-D", "-N", "node"});
        ASSERT_TRUE(eventually([this] { return ask({"sinfo", "--noheader", "--format=%T"}) == "idle\n"; }));
        isUp = true;
    }

    void TearDown() override {
        if (isUp) {
            call({"scancel", "--partition=short"});
            EXPECT_TRUE(eventually([this] { return ask({"squeue", "--noheader"}).empty(); }));
        }
        Sandbox::TearDown();
    }

    bool isUp = false;
};

TEST_F(SlurmTest, QuickPassesThoughTheTerminalCloses) {
    const Words run{program,       "run",   "quick",  "--out", "out",   "--executor", "slurm",
                    "--partition", "short", "--time", "20",    "--mem", "2G",         "--account=lab"};
    Words dryRun = run;
    dryRun.emplace_back("--dry-run");
    call(dryRun);
    EXPECT_THAT(readFile(at("out/slurm/array0.sh")),
                AllOf(HasSubstr("--array=0-11"), HasSubstr("--partition=short"), HasSubstr("--account=lab"),
                      HasSubstr("--time=20"), HasSubstr("--mem=2G")));
    EXPECT_EQ(ask({"squeue", "--noheader"}), "");

    const pid_t terminal = start(run);
    ASSERT_TRUE(eventually([this] { return fs::exists(at("out/slurm/submitted")); }));
    kill(terminal, SIGHUP);
    EXPECT_EQ(waitFor(terminal), 128 + SIGHUP);
    command({"collect", "out"});
    EXPECT_EQ(readResults(at("out")).count(Verdict::pass), 12);
}

TEST_F(SlurmTest, ASampleOfEveryShippedSuiteHasTheFilesAndResultsThatItHasHere) {
    fs::copy(Installation::data("cases/suites/installation"), at("installation"));
    for (const fs::path& file : entriesOf(Installation::data("cases/suites"))) {
        if (fs::is_directory(file)) {
            continue;
        }
        // Each entry stays, small and short, with the last value of each list. The partners of quick need them all.
        Json suite = readJson(file);
        for (Json& entry : suite["matrix"]) {
            for (const auto& [key, value] : entry.items()) {
                value = value.is_array() && file.stem() != "quick" ? Json(value.back()) : value;
            }
            if (file.stem() != "installation") {
                entry.update({{"resolution", entry["mesh"] == "tetMesh" ? 4 : 12}, {"steps", 2}});
            }
        }
        writeJson(at("suite.json"), suite);
        const std::string name = file.stem();
        ask({program, "run", at("suite.json"), "--out", at(name + "-here")});
        ask({program, "run", at("suite.json"), "--out", at(name + "-slurm"), "--executor", "slurm"});
        const Results here = readResults(at(name + "-here"));
        const Results there = readResults(at(name + "-slurm"));
        ASSERT_EQ(here.runs.size(), there.runs.size()) << name;
        for (std::size_t i = 0; i < here.runs.size(); ++i) {
            const auto &ours = here.runs[i], &theirs = there.runs[i];
            SCOPED_TRACE(name + " " + ours.folder);
            EXPECT_NE(ours.status, Status::failed) << ours.cause;
            EXPECT_EQ(std::tie(ours.key, ours.verdict, ours.linearIterations),
                      std::tie(theirs.key, theirs.verdict, theirs.linearIterations));
            EXPECT_EQ(Json(ours.series("velocity_error")).dump(), Json(theirs.series("velocity_error")).dump());
            EXPECT_EQ(ours.complaint(), theirs.complaint());
            call({"diff", "-r", "-x", "log.*", "-x", ".*", "-x", "result.json", "-x", "Allrun",
                  fs::path(name + "-here") / ours.folder, fs::path(name + "-slurm") / theirs.folder});
        }
    }
}

TEST_F(SlurmTest, TheUsersVariablesNeitherHideAJobNorOverrideAFlagAndArraysFitTheSite) {
    writeSuite(smallColumn({{"resolution", 4}, {"steps", {1, 2, 3, 4, 5, 6, 7}}, {"solver", {"builtin", "slow"}}}),
               scriptedSolver("slow", R"(sleep 1; exec "$solver")"));
    const Variables clean = variables;
    variables.insert({{"SQUEUE_PARTITION", "other"},
                      {"SQUEUE_STATES", "S"},
                      {"SQUEUE_ACCOUNT", "x"},
                      {"SQUEUE_QOS", "x"},
                      {"SQUEUE_NAMES", "x"},
                      {"SQUEUE_USERS", "nobody"},
                      {"SBATCH_PARTITION", "other"},
                      {"SBATCH_TIMELIMIT", "1:00:00"},
                      {"SBATCH_ACCOUNT", "other"}});
    const Results results =
        launch({"run", "suite.json", "--executor", "slurm", "--partition", "short", "--time", "5", "--account", "lab"});
    variables = clean;
    EXPECT_EQ(results.count(Verdict::pass), 14);
    EXPECT_TRUE(holds("out/slurm/array1.sh", "--array=0-0"));
    EXPECT_THAT(ask({"scontrol", "show", "job"}), AllOf(HasSubstr("Account=lab"), HasSubstr("TimeLimit=00:05:00")));
}

TEST_F(SlurmTest, AScriptSubmittedByHandIsCollected) {
    writeSuite(smallColumn());
    command({"run", "suite.json", "--out", "out", "--executor", "slurm", "--dry-run"});
    EXPECT_THAT(command({"collect", "out"}, 2), HasSubstr("Submit the scripts"));
    call({"sh", "-c", "cd out/slurm && sbatch --begin=now+3 array0.sh"});
    command({"collect", "out"});
    EXPECT_EQ(readResults(at("out")).count(Verdict::pass), 1);
}

TEST_F(SlurmTest, SrunStartsTheRanksOnlyWithTheInterfaceOfTheirMpi) {
    variables.merge(mpiVariables());
    writeSuite(smallColumn({{"solver", "rebuilt"}, {"gravity", "prescribed"}}));
    const std::string pstream = call({"ldd", fs::path(Installation::get().libraryFolders().at(0)) / "libPstream.so"});
    const std::string interface = contains(pstream, "libopen-pal") ? "pmix" : "pmi2";
    EXPECT_THAT(
        command({"run", "suite.json", "--out", "out", "--ranks", "2", "--launcher", "srun --mpi=none -n {ranks}"}, 2),
        HasSubstr("2 ranks"));
    EXPECT_EQ(launch({"run", "suite.json", "--ranks", "2", "--launcher", "srun --mpi=" + interface + " -n {ranks}"})
                  .count(Verdict::pass),
              1);
}

TEST_F(SlurmTest, RanksShareTheMemoryAndRunWithoutTheExportedEnvironment) {
    // srun starts the launcher here, which must then find OpenFOAM's variables.
    scriptedSolver(
        "launcher",
        R"(exec srun --ntasks=1 --cpus-per-task=2 sh -c 'test -n "$WM_PROJECT_DIR" && exec env -u SLURM_JOBID -u SLURM_NODELIST HYDRA_BOOTSTRAP=fork OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1 "$0" -np "$@"' mpirun "$@")");
    variables["SBATCH_EXPORT"] = "NONE";
    writeSuite(smallColumn());
    const Results results = launch({"run", "suite.json", "--executor", "slurm", "--ranks", "2", "--mem", "2G",
                                    "--launcher", at("launcher").string() + " {ranks}"});
    EXPECT_EQ(results.count(Verdict::pass), 1);
    EXPECT_THAT(ask({"scontrol", "show", "job"}), HasSubstr("MinMemoryCPU=1G"));
    // slurmd started the ranks, so they are no children of ours. Each holds OpenFOAM's libraries, as srun does not.
    EXPECT_GT(results.runs.at(0).peakBytes, 30e6);
}

TEST_F(SlurmTest, CompareTimesOneRunAtOnce) {
    const Results results = launch({"compare", "krylov", "--case", "column", "--mesh", "perturbMesh", "--resolution",
                                    "6", "--repeats", "1", "--executor", "slurm"});
    EXPECT_TRUE(holds("out/slurm/array0.sh", "--array=0-1%1"));
    EXPECT_EQ(results.runs.at(0).processor, processorName());
}

TEST_F(SlurmTest, CancelledAndTimedOutJobsAreFailedRuns) {
    writeSuite(smallColumn({{"solver", "slow"}, {"steps", {2, 1}}}),
               scriptedSolver("slow", R"(echo >> "$sandbox/started"; sleep 1000)"));
    command({"run", "suite.json", "--out", "out", "--executor", "slurm", "--time", "1", "--detach"});
    ASSERT_TRUE(eventually([this] { return holds("started", "\n\n"); }));
    call({"scancel", std::string(trimmed(readFile(at("out/slurm/submitted")))) + "_0"});
    command({"collect", "out"}, 1);
    const Results results = readResults(at("out"));
    EXPECT_EQ(results.runs.at(0).status, Status::cancelled);
    EXPECT_EQ(results.runs.at(1).status, Status::timeout);
    EXPECT_EQ(results.count(Verdict::fail), 2);
}

} // namespace vofcheck
