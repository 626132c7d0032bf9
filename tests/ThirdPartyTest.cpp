// Solvers that need entries of their own, or that do not take what we prescribe.

#include "Sandbox.hpp"

namespace vofcheck {

struct ThirdPartyTest : Sandbox {
    void writeSolver(const Json& entries, const Json& more = Json::object()) const {
        Json solver{
            {"executable", soundStockSolver("MULES")}, {"stock", true}, {"advection", "MULES"}, {"entries", entries}};
        solver.update(more);
        writeJson(at("fork.json"), solver);
    }

    const Json droplet{
        {"case", "droplet"}, {"mesh", "blockMesh"}, {"resolution", 20}, {"scheme", "residual"}, {"steps", 1}};
};

TEST_F(ThirdPartyTest, OneFileServesEveryCaseAndRanksItsVariants) {
    writeSolver({{"myProperties", {{"tension", "$sigma"}, {"pull", "{{gravity}}"}}},
                 {"fvSchemes", {{"divSchemes", {{"div(rhoPhi,U)", "Gauss {{variant}}"}}}}}},
                {{"variants", {"upwind", "noSuchScheme", "linear"}}});
    const Results results =
        launch({"benchmark", "--case", "capillaryWave,gravityWave", "--resolution", "8", "--solver", "fork.json"}, 1);
    const auto fileOf = [&](const std::string& words) {
        return readFile(at("out") / runOf(results, words).folder / "constant/myProperties");
    };
    EXPECT_THAT(fileOf("capillaryWave fork-upwind"), AllOf(HasSubstr("tension 1;"), HasSubstr("pull 0;")));
    EXPECT_THAT(fileOf("gravityWave fork-linear"), AllOf(HasSubstr("tension 0;"), HasSubstr("pull 50;")));
    // The run that did not finish is shown, and comes last.
    EXPECT_THAT(readFile(at("out/tables/ranking.csv")),
                testing::ContainsRegex("1,fork-.*2,fork-.*,,fork-noSuchScheme MULES,failed"));
    EXPECT_THAT(command({"run", "quick", "--solver", "fork.json:linear", "--dry-run"}), HasSubstr("fork-linear"));
    EXPECT_THAT(command({"run", "quick", "--solver", "fork.json:lineal"}, 2), HasSubstr("fork-linear"));
}

TEST_F(ThirdPartyTest, EntriesCannotSwitchOffWhatIsJudged) {
    writeSuite(droplet);
    for (const auto& [file, text] : {std::pair{"fvSolution", R"(solvers { "alpha.water.*" { nAlphaCorr 0; } })"},
                                     {"fvSolution", R"(solvers { alpha.water { "nAlphaC.*" 0; } })"},
                                     {"fvSolution", "PIMPLE { frozenFlow yes; }"},
                                     {"fvSolution", "relaxationFactors { equations { U 0.01; } }"},
                                     {"fvSchemes", "ddtSchemes { ddt(rho,U) steadyState; }"},
                                     {"controlDict", "vofcheck { gravity interface; }"},
                                     {"fvOptions", "clip { type limitVelocity; max 0.001; }"},
                                     {"system/fvConstraints", "clip { type limitVelocity; }"},
                                     {"0/alpha.water", "boundaryField { walls { type contactAngle; theta0 80; } }"}}) {
        writeSolver({{file, text}});
        EXPECT_THAT(command({"run", "suite.json", "--solver", "fork.json"}, 2), HasSubstr("judged on")) << text;
    }
    writeSolver({{"myProperties", {{"tension", "$sigmas"}}}});
    EXPECT_THAT(command({"run", "suite.json", "--solver", "fork.json"}, 2), HasSubstr("rho_water"));
}

TEST_F(ThirdPartyTest, AWallMayHaveAContactAngleOfNinetyDegrees) {
    const std::string type = Installation::get().isFoundation() ? "contactAngle" : "constantAlphaContactAngle";
    writeSolver(
        {{"0/alpha.water", {{"boundaryField", {{"walls", {{"type", type}, {"theta0", 90}, {"limit", "gradient"}}}}}}}});
    const Results results = runMatrix(droplet, 0, {"--solver", "fork.json"});
    EXPECT_EQ(results.runs.at(0).verdict, Verdict::pass);
    EXPECT_TRUE(holds(fs::path("out") / results.runs[0].folder / "0/alpha.water", type));
}

TEST_F(ThirdPartyTest, AMissingEntryIsReportedOnceWithTheWayOn) {
    writeSolver(Json::object(), {{"executable", "./needy"}});
    scriptedSolver(
        "needy",
        R"(echo "--> FOAM FATAL IO ERROR:"; echo "Entry 'myKey' not found in dictionary \"$PWD/system/controlDict\""; exit 1)");
    writeSuite(smallColumn({{"resolution", {4, 5, 6}}}));
    const std::string output = command({"run", "suite.json", "--solver", "fork.json"}, 1);
    EXPECT_THAT(output, AllOf(HasSubstr("and 2 other runs"), HasSubstr("under \"entries\"")));
    EXPECT_EQ(output.find("\nFAIL column"), output.rfind("\nFAIL column"));
}

TEST_F(ThirdPartyTest, ACurvatureThatHadNoEffectIsNotBlamedOnTheSolver) {
    writeSolver(Json::object(), {{"executable", "./faulty"}});
    faultySolver("faulty", "sed -i 's/curvature [0-9]*;/curvature 1500;/' system/controlDict");
    const auto run = runMatrix(droplet, 1, {"--solver", "fork.json"}).runs.at(0);
    EXPECT_THAT(run.cause, HasSubstr("the curvature that vofcheck prescribed had no effect"));
    EXPECT_FALSE(run.isExaminable);

    faultySolver("faulty", "sed -i 's/^sigma 0.07274/sigma 0.05/' constant/*Properties");
    EXPECT_THAT(runMatrix(droplet, 1, {"--solver", "fork.json"}).runs.at(0).complaint(),
                HasSubstr("pressure-jump error is"));
}

TEST_F(ThirdPartyTest, TrianglesGetAStepFromTheirSmallestCell) {
    Json entry{{"case", "staticDroplet2D"}, {"mesh", "triMesh"},  {"resolution", 32},  {"scheme", "residual"},
               {"linear_solver", "fast"},   {"tolerance", 1e-10}, {"expect", "survey"}};
    EXPECT_TRUE(runMatrix(entry).runs.at(0).isCompleted());
    entry["delta_t"] = 2e-3;
    EXPECT_THAT(runMatrix(entry).runs.at(0).cause, testing::StartsWith("the flow diverged"));
}

TEST_F(ThirdPartyTest, AFilesNameMayHaveAnyLetterCase) {
    writeSolver({{"fvsolution", {{"PIMPLE", {{"myLoops", 3}}}}}, {"System/FVSCHEMES", "myScheme on;"}});
    const fs::path folder = fs::path("out") / runMatrix(droplet, 0, {"--solver", "fork.json"}).runs.at(0).folder;
    EXPECT_TRUE(holds(folder / "system/fvSolution", "myLoops 3;"));
    EXPECT_TRUE(holds(folder / "system/fvSchemes", "myScheme on;"));
    writeSolver({{"fvoptions", "clip { type limitVelocity; }"}});
    EXPECT_THAT(command({"run", "suite.json", "--solver", "fork.json"}, 2), HasSubstr("judged on"));
}

TEST_F(ThirdPartyTest, VariantsThatChangeNothingAreRefused) {
    writeSolver({{"myProperties", {{"model", "variant"}}}}, {{"variants", {"one", "two"}}});
    EXPECT_THAT(command({"benchmark", "--solver", "fork.json", "--dry-run"}, 2), HasSubstr("all be the same run"));
    writeSolver(Json::object(), {{"variants", {"one", "two"}}, {"args", "-{{variant}}"}});
    EXPECT_THAT(command({"benchmark", "--solver", "fork.json", "--dry-run"}), HasSubstr("fork-two"));
}

TEST_F(ThirdPartyTest, ASwitchInTheEnvironmentIsPartOfWhatRan) {
    writeSolver(Json::object(), {{"executable", "./switched"}, {"inputs", "switched"}});
    faultySolver("switched", R"(sed -i "s/^sigma 0.07274/sigma ${MY_SIGMA:-0.07274}/" constant/*Properties)");
    const Words solver{"--solver", "fork.json"};
    runMatrix(droplet, 0, solver);
    variables = {{"SSH_CONNECTION", "another login"}, {"OLDPWD", "/elsewhere"}};
    EXPECT_TRUE(runMatrix(droplet, 0, solver).runs.at(0).reused);
    variables = {{"MY_SIGMA", "0.05"}};
    EXPECT_FALSE(runMatrix(droplet, 1, solver).runs.at(0).reused);
}

} // namespace vofcheck
