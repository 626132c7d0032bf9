// The command `verify` on sound solvers, and the kinds of case that it rests on.

#include "Sandbox.hpp"

namespace vofcheck {

struct VerifyTest : Sandbox {
    VerifyTest() { variables = mpiVariables(); }

    static const TermResult& termOf(const Results& results, const std::string& name) {
        return results.terms.at(std::ranges::find(results.terms, name, &TermResult::term) - results.terms.begin());
    }

    static void expectSound(const Results& results, std::size_t solvers) {
        EXPECT_EQ(results.terms.size(), 20 * solvers);
        for (const TermResult& term : results.terms) {
            // The Foundation's PLIC depends on the numbering, and its solver has no old density in the first step.
            const bool isFoundation = Installation::get().isFoundation();
            const Verdict expected =
                isFoundation && term.term == "renumbering" && !contains(term.solver, "MULES") ? Verdict::unjudged
                : isFoundation && term.solver != "builtin" && isOneOf(term.term, {"convection", "restart"})
                    ? Verdict::fail
                    : Verdict::pass;
            const bool isOutOfReach = term.solver == "builtin"
                                          ? isOneOf(term.term, {"output", "step_control", "mesh_motion", "sources"})
                                          : isFoundation && isOneOf(term.term, {"mesh_motion", "sources"});
            EXPECT_EQ(term.isSkipped, isOutOfReach) << term.solver << ' ' << term.term;
            EXPECT_EQ(term.verdict, isOutOfReach ? Verdict::unjudged : expected)
                << term.solver << ' ' << term.term << ": " << term.note;
        }
    }
};

TEST_F(VerifyTest, OurSolverIsRightInEveryTerm) {
    const Results results = launch({"verify"});
    expectSound(results, 1);
    EXPECT_NEAR(termOf(results, "time").order, 1, 0.2);
    EXPECT_NEAR(termOf(results, "viscosity").order, 1, 0.3);
    EXPECT_EQ(readJson(at("out/results.json"), 1024 * megabyte).at("terms").at(1).at("term"), "surface_tension");
    // Its curvature on a sharp interface is a known limit: measured, and no failure.
    EXPECT_THAT(termOf(results, "surface_tension").checks,
                testing::Contains(AllOf(testing::Field(&Check::verdict, Verdict::unjudged),
                                        testing::Field(&Check::measured, testing::Lt(-0.1)))));
    EXPECT_TRUE(holds("out/junit.xml", "wetting of builtin"));
    command({"report", "out", "--out", "again"});
    EXPECT_EQ(readFile(at("again/tables/terms_builtin.md")), readFile(at("out/tables/terms_builtin.md")));
}

TEST_F(VerifyTest, OpenFoamsSoundSolverIsRightWithEitherAdvection) {
    expectSound(launch({"verify", "--solver", "rebuilt", "--set", "advection=MULES,geometric"},
                       Installation::get().isFoundation() ? 1 : 0),
                2);
}

TEST_F(VerifyTest, CondaForgesOwnSolverIsWrongInViscosity) {
    if (!fs::exists(Installation::get().libraryFolder().parent_path() / "conda-meta")) {
        GTEST_SKIP() << "this OpenFOAM is not conda-forge's";
    }
    EXPECT_THAT(command({"verify", "--solver", "interFoam", "--only", "pressure,time,viscosity"}, 1),
                HasSubstr("interFoam is wrong in viscosity."));
}

TEST_F(VerifyTest, ATermThatWasAskedForAndNotExaminedFailsUnlessItIsSkipped) {
    Words few{"verify", "--launcher", "noSuchLauncher", "--only", "restart,parallel"};
    const Results results = launch(few, 1);
    EXPECT_EQ(results.runs.size(), 2);
    EXPECT_EQ(termOf(results, "restart").verdict, Verdict::pass);
    EXPECT_TRUE(termOf(results, "parallel").isUnexamined());
    EXPECT_THAT(termOf(results, "parallel").note, HasSubstr("noSuchLauncher"));
    EXPECT_TRUE(termOf(results, "gravity").isSkipped);
    EXPECT_TRUE(holds("out/junit.xml", "failures=\"1\""));
    few.insert(few.end(), {"--skip", "Parallel", "--strict"});
    EXPECT_TRUE(termOf(launch(few), "parallel").isSkipped);
    EXPECT_THAT(command({"verify", "--only", "time", "--skip", "time"}, 2), HasSubstr("no term to examine"));
    EXPECT_THAT(command({"verify", "--skip", "paralel"}, 2), HasSubstr("parallel"));
}

TEST_F(VerifyTest, ThePrintedRerunOfAFailedTermFailsAgainInANewFolder) {
    const char* forgets =
        R"sh(grep -q '^startTime 0;' system/controlDict || cp 0/U 0/p_rgh "$(ls -d 0.* | tail -n 1)"; "$solver")sh";
    Json solver = scriptedSolver("forgetful", forgets);
    solver["forgetful"]["stock"] = false;
    writeJson(at("forgetful.json"), solver["forgetful"]);
    const Results first = launch({"verify", "--solver", "forgetful.json", "--only", "restart"}, 1);
    const auto& failed = runOf(first, "restart=true");
    ASSERT_EQ(failed.verdict, Verdict::fail) << failed.cause;
    ASSERT_TRUE(failed.isCompleted()) << failed.cause;
    fs::remove_all(at("out"));
    call({"sh", "-c", failed.rerun}, 1);
    EXPECT_EQ(termOf(readResults(at("out")), "restart").error, termOf(first, "restart").error);
}

TEST_F(VerifyTest, ASolverThatNeverStartsFailsWithNoTermToBlame) {
    scriptedSolver("broken", "echo no licence; exit 3");
    EXPECT_THAT(command({"verify", "--solver", "./broken", "--only", "time,gravity", "--out", "out"}, 1),
                HasSubstr("No term of broken was examined"));
    EXPECT_THAT(readResults(at("out")).terms, testing::Each(testing::Field(&TermResult::verdict, Verdict::unjudged)));
}

TEST_F(VerifyTest, SettingsCannotChangeWhatTheLimitsHoldFor) {
    for (const std::string setting :
         {"steps=1", "delta_t=1e-9", "curvature=exact", "Curvature=1000", "gravity=prescribed"}) {
        EXPECT_THAT(command({"verify", "--set", setting}, 2), HasSubstr("--set")) << setting;
    }
}

TEST_F(VerifyTest, LikeACaseItFindsAFaultThatOnlyThatCasesControlsReach) {
    writeFile(at("case/constant/transportProperties"), "phases (oil gas);");
    writeFile(at("case/system/fvSchemes"),
              "divSchemes { default none; \"div.rhoPhi,U.\" Gauss linearUpwind grad(U); }");
    const std::string solution = "solvers { \"alpha.oil.*\" { nAlphaCorr 1; nAlphaSubCycles 5; cAlpha 1; } } "
                                 "PIMPLE { nCorrectors 3; momentumPredictor no; }";
    writeFile(at("case/system/fvSolution"), solution);
    Words verify{"verify", "--like", "case", "--only", "your_settings", "--solver", "rebuilt"};
    const Results sound = launch(verify);
    const fs::path folder = "out" / fs::path(sound.runs.at(0).folder);
    EXPECT_EQ(sound.runs.at(0).spec.advection, "MULES");
    EXPECT_TRUE(holds(folder / "system/fvSchemes", "div(rhoPhi,U) Gauss linearUpwind grad(U);"));
    EXPECT_TRUE(holds(folder / "system/fvSolution", "nAlphaSubCycles 5;"));

    const char* fault =
        "if grep -q 'SubCycles 5' system/fvSolution; then sed -i 's/rho 3;/rho 3.3;/' constant/*Properties*; fi";
    scriptedSolver("faulty",
                   "exec " + shellCommand({SOURCE_DIR "/tests/faults/with-input", fault, soundStockSolver("MULES")}));
    writeJson(at("faulty.json"), {{"executable", "./faulty"}, {"stock", true}, {"advection", "MULES"}});
    verify.back() = "faulty.json";
    EXPECT_EQ(termOf(launch(verify, 1), "your_settings").verdict, Verdict::fail);

    EXPECT_THAT(command({"verify", "--like", "case"}, 2), HasSubstr("--solver rebuilt"));
    verify[2] = "out";
    EXPECT_THAT(command(verify, 2), HasSubstr("no system/fvSchemes"));
    verify[2] = "case";
    writeFile(at("case/system/fvSolution"), replaced(solution, "5", "#calc \"5\""));
    EXPECT_THAT(command(verify, 2), HasSubstr("computed by code"));
}

TEST_F(VerifyTest, ADropletCrossesPeriodicSidesAndComesRound) {
    writeFile(at("round.json"), R"({"benchmark": "knownFlow", "size": 1, "planar": true, "periodic": ["x", "Z"],
        "velocity": [1, 0, 1], "water": {"rho": 100, "nu": 0}, "air": {"rho": 1, "nu": 0}, "end_time": 1, "delta_t": 0.005,
        "shape": {"type": "sphere", "centre": [0.4, 0, 0.5], "radius": 0.2}})");
    const auto run = runMatrix({{"case", "round.json"},
                                {"mesh", "blockMesh"},
                                {"resolution", 24},
                                {"scheme", "fixed:1"},
                                {"advection", "MULES"},
                                {"convection", "upwind"}})
                         .runs.at(0);
    EXPECT_LT(run.volumeChange, 1e-12);
    EXPECT_LT(run.quantities.at("flow_error"), 1e-6);
    EXPECT_GT(std::ranges::max(run.series("centroid")), 0.7);
    EXPECT_NEAR(run.series("centroid").back(), 0.4, 0.01);
}

TEST_F(VerifyTest, TheCapOnASphereRanksTheSchemesAsPublished) {
    const Results results = launch({"run", "cap", "--only", "steps=1"});
    EXPECT_EQ(results.count(Verdict::pass), 3);
    EXPECT_GT(runOf(results, "fixed:1").velocityError, 1e4 * runOf(results, "residual").velocityError);
}

} // namespace vofcheck
