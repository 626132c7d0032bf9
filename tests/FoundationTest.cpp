// Other versions' dictionaries and logs, on any OpenFOAM: the harness is told that it was built for another version.
#include "Sandbox.hpp"

namespace vofcheck {

struct FoundationTest : Sandbox {
    void pretend(const char* line, const char* version, const char* advections = "") {
        fs::create_directories(at("prefix/bin"));
        fs::copy_file(installationPrefix() / "bin/vofcheck", at("prefix/bin/vofcheck"),
                      fs::copy_options::skip_existing);
        Json build = readJson(Installation::data("build.json"));
        build.update({{"line", line}, {"openfoam", version}, {"advections", advections}});
        writeJson(at("prefix/share/vofcheck/build.json"), build);
        for (const char* part : {"lib", "share/vofcheck/cases", "share/vofcheck/reference-data"}) {
            fs::remove(at("prefix") / part);
            fs::create_directory_symlink(installationPrefix() / part, at("prefix") / part);
        }
        program = at("prefix/bin/vofcheck");
    }
};

TEST_F(FoundationTest, StockCasesHaveItsDictionariesAndItsLogIsRead) {
    pretend("foundation", "11");
    writeFile(at("log"), R"(Exec   : foamRun
sigFpe : Enabling floating point exception trapping (FOAM_SIGFPE).
Selecting solver incompressibleVoF
GAMG:  Solving for pcorr, Initial residual = 0, Final residual = 0, No Iterations 0
Time = 0.0001s

PIMPLE: Iteration 1
MULES: Solving for alpha.water
GAMG:  Solving for p_rgh, Initial residual = 1, Final residual = 4e-13, No Iterations 17
GAMG:  Solving for p_rgh, Initial residual = 0.01, Final residual = 6e-13, No Iterations 13
time step continuity errors : sum local = 1e-17, global = 2e-19, cumulative = 2e-19
ExecutionTime = 0.05 s  ClockTime = 0 s

End
)");
    scriptedSolver("foamRun", R"(cat "$sandbox/log"; cp -r 0 0.0001)");
    variables["PATH"] = at(".").string() + ":" + environmentVariable("PATH");
    const auto run =
        runMatrix(smallColumn({{"solver", "stock"}, {"scheme", "fixed:2"}, {"steps", 1}, {"outer_correctors", 1}}))
            .runs.at(0);
    EXPECT_EQ(run.spec.advection, "PLIC");
    EXPECT_EQ(run.linearIterations, 30);
    EXPECT_EQ(run.verdict, Verdict::unjudged);
    const fs::path folder = "out" / fs::path(run.folder);
    EXPECT_TRUE(holds(folder / "system/fvSchemes", "Gauss PLIC interfaceCompression vanLeer 1"));
    EXPECT_TRUE(holds(folder / "system/fvSolution", "nNonOrthogonalCorrectors 1;"));
    EXPECT_FALSE(holds(folder / "system/fvSolution", "cAlpha"));
    EXPECT_TRUE(holds(folder / "constant/physicalProperties.water", "998.2"));
    EXPECT_TRUE(holds(folder / "constant/phaseProperties", "sigma"));
    EXPECT_FALSE(fs::exists(at(folder / "constant/transportProperties")));

    writeSuite(smallColumn({{"advection", "isoAdvector"}, {"solver", "stock"}}));
    EXPECT_THAT(command({"run", "suite.json"}, 2), HasSubstr("Allowed: PLIC, MULES"));
    EXPECT_THAT(command({"reproduce", "--dry-run"}), HasSubstr("droplet_perturbMesh_30_residual_plicRDF"));
}

TEST_F(FoundationTest, OurAdvectionBesideItsPlicIsShownToDiffer) {
    pretend("foundation", "11");
    scriptedSolver("foamRun", "exit 1");
    variables["PATH"] = at(".").string() + ":" + environmentVariable("PATH");
    writeSuite(smallColumn({{"solver", {"builtin", "stock"}}, {"scheme", "fixed:1"}}));
    EXPECT_THAT(command({"run", "suite.json", "--out", "out"}, 1), HasSubstr("PLIC"));
    const Results results = readResults(at("out"));
    EXPECT_NE(results.runs.at(0).spec.advection, results.runs.at(1).spec.advection);
}

TEST_F(FoundationTest, TheOpenfoamComLineGetsPlicRdfAndReadsItsLog) {
    pretend("esi", "v2506", "isoAdvector plicRDF");
    scriptedSolver("interIsoFoam", R"(cat << END; cp -r 0 0.0001
Exec   : interIsoFoam
trapFpe: Floating point exception trapping enabled (FOAM_SIGFPE).
Time = 0.0001
PIMPLE: iteration 1
isoAdvection: Before conservative bounding: min(alpha) = 0, max(alpha) = 1 + 0
GAMG:  Solving for p_rgh, Initial residual = 1, Final residual = 4e-13, No Iterations 17
time step continuity errors : sum local = 1e-17, global = 2e-19, cumulative = 2e-19
End
END)");
    variables["PATH"] = at(".").string() + ":" + environmentVariable("PATH");
    const Results results = runMatrix(smallColumn({{"solver", "stock"},
                                                   {"scheme", "fixed:1"},
                                                   {"steps", 1},
                                                   {"outer_correctors", 1},
                                                   {"advection", {"geometric", "plicRDF"}}}));
    EXPECT_EQ(results.runs.at(1).linearIterations, 17);
    EXPECT_TRUE(
        holds("out" / fs::path(results.runs[0].folder) / "system/fvSolution", "reconstructionScheme isoAlpha;"));
    EXPECT_TRUE(holds("out" / fs::path(results.runs[1].folder) / "system/fvSolution", "reconstructionScheme plicRDF;"));
    EXPECT_THAT(command({"reproduce", "--dry-run"}), HasSubstr("droplet_perturbMesh_30_residual_plicRDF"));
}

TEST_F(FoundationTest, WithoutOpenFoamLogsAreStillReadAndDoctorSaysWhatIsMissing) {
    pretend("esi", "none");
    EXPECT_THAT(command({"analyse", fs::path(SOURCE_DIR) / "tests/data/logs/steady.log", "--json"}),
                HasSubstr("steady"));
    EXPECT_THAT(command({"doctor"}, 2), HasSubstr("built without OpenFOAM"));
}

TEST_F(FoundationTest, AnUntestedVersionWarnsAndSharesNoCache) {
    const Json entry = smallColumn({{"advection", "MULES"}});
    const auto first = runMatrix(entry).runs.at(0);
    pretend("foundation", "99");
    EXPECT_THAT(command({"run", "suite.json", "--out", "out"}), HasSubstr("warning: vofcheck is not tested"));
    const auto second = readResults(at("out")).runs.at(0);
    EXPECT_FALSE(second.reused);
    EXPECT_NE(second.meshName, first.meshName);
}

} // namespace vofcheck
