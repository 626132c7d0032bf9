// The harness judges unmodified solvers, through libvofcheck.so.
#include "Sandbox.hpp"
#include "core/log/LogParser.hpp"

namespace vofcheck {

struct HostTest : Sandbox {};

TEST_F(HostTest, RebuiltBalancesWithEachAdvectionAndSchemeWhereOneSolveDoesNot) {
    const Json entry =
        smallColumn({{"case", {"droplet", "column"}}, {"resolution", 20}, {"advection", {"geometric", "MULES"}}});
    Json matrix = Json::array();
    for (const char* scheme : {"residual", "krylov"}) {
        matrix.emplace_back(entry)["scheme"] = scheme;
        matrix.emplace_back(entry).update(
            {{"scheme", "fixed:1"}, {"expect", {{"worse_than", {{"scheme", scheme}, {"factor", 1000}}}}}});
    }
    const Results results = runMatrix(matrix, 0, {"--solver", "rebuilt"});
    EXPECT_EQ(results.count(Verdict::pass), 12);
    for (const auto& run : results.runs) {
        EXPECT_TRUE(run.stock);
        EXPECT_THAT(run.series("velocity_error"), testing::Each(testing::Gt(0))) << run.spec.label();
        EXPECT_TRUE(holds("out" / fs::path(run.log), "vofcheck-previous: maxU"));
    }
}

TEST_F(HostTest, UnaskedItKeepsItsOwnPhysicsUnderAnyScheme) {
    const Results results = runMatrix(
        {smallColumn({{"gravity", "faceCentres"}}),
         smallColumn(R"({"solver": "rebuilt", "linear_solver": ["GAMG", "fast"], "expect": {"velocity_above": 1e-3,
            "agrees_with": {"solver": "builtin", "gravity": "faceCentres", "linear_solver": "GAMG", "in": "velocity_field", "within": 1e-6}}})"_parsed)});
    EXPECT_EQ(results.count(Verdict::pass), 2);
}

TEST_F(HostTest, APlantedBugFailsAndTheMessageNamesTheForce) {
    writeFile(at("my.json"), R"({"executable": "./myFoam", "stock": true, "advection": "MULES"})");
    faultySolver("myFoam", "true");
    const auto sound = runMatrix(smallColumn(), 0, {"--solver", "my.json"}).runs.at(0);
    EXPECT_EQ(sound.verdict, Verdict::pass);
    EXPECT_EQ(sound.spec.advection, "MULES");
    faultySolver("myFoam", "echo 'snGradSchemes { snGrad(rho) uncorrected; }' >> system/fvSchemes");
    const Results faulty = runMatrix(smallColumn(), 1, {"--solver", "my.json"});
    EXPECT_THAT(faulty.runs.at(0).complaint(), AllOf(HasSubstr("force of gravity"), HasSubstr("face gradient")));
}

TEST_F(HostTest, WhatIsGuessedOfASolverIsShownUntilTheUserSaysIt) {
    const bool isFoundation = Installation::get().isFoundation();
    fs::copy_file(Installation::get().utility(isFoundation ? "foamRun" : "interFoam"), at("myFoam"));
    writeSuite(smallColumn());
    EXPECT_THAT(
        command({"run", "suite.json", "--dry-run", "--solver", "./myFoam"}),
        HasSubstr(fmt::format(R"(taken to have "stock": true and "advection": "{}")", isFoundation ? "any" : "MULES")));
    writeFile(at("my.json"), R"({"executable": "./myFoam", "stock": true, "advection": "geometric"})");
    EXPECT_THAT(command({"run", "suite.json", "--dry-run", "--solver", "my.json"}),
                AllOf(Not(HasSubstr("taken to")), Not(HasSubstr("MULES"))));
}

TEST_F(HostTest, RebuiltAgreesWithOursOnViscousWaves) {
    const Json waves = smallColumn(
        {{"case", {"gravityWave", "capillaryWave"}}, {"mesh", "blockMesh"}, {"resolution", 16}, {"steps", 60}});
    Json rebuilt = waves;
    rebuilt.update(
        R"({"solver": "rebuilt", "expect": {"agrees_with": {"solver": "builtin", "in": ["kinetic_energy", "velocity_field"], "within": 0.01}}})"_parsed);
    const Results results = runMatrix({waves, rebuilt});
    EXPECT_EQ(runOf(results, "gravityWave rebuilt").verdict, Verdict::pass);
    EXPECT_EQ(runOf(results, "capillaryWave rebuilt").verdict, Verdict::pass);
}

TEST_F(HostTest, ACorrectionThatDivergesFailsInTheHarnessButEndsNoRunOutsideIt) {
    const Json steep =
        smallColumn(R"({"case": "droplet", "mesh": "shearMesh", "resolution": 16, "angle": 60, "steps": 2,
        "splitting": "minimum", "scheme": "residual", "delta_t": 1e-7, "outer_correctors": 2, "solver": "rebuilt"})"_parsed);
    Json lastIterate = steep;
    lastIterate.update({{"scheme", "fixed:13"}, {"steps", 1}, {"outer_correctors", 1}});
    const Results results = runMatrix({steep, lastIterate}, 1);
    const auto& run = runOf(results, "residual");
    EXPECT_THAT(run.status, testing::AnyOf(Status::diverged, Status::stagnated));

    const fs::path folder = at("out") / run.folder;
    writeFile(folder / "system/fvSolution",
              replaced(readFile(folder / "system/fvSolution"), "logSolves yes", "logSolves no"));
    writeFile(at("log"), call({folder / "Allrun"}));
    const LogSummary log = parseLog(at("log"));
    EXPECT_EQ(log.ending, Ending::completed);
    EXPECT_THAT(log.warnings, testing::ElementsAre(HasSubstr("Try: correction krylov;")));
    EXPECT_LT(log.history.at(0).sample.maxU, 0.1 * runOf(results, "fixed:13").velocityError);
}

TEST_F(HostTest, ARunInWhichTheLibraryDidNotActFails) {
    Json solvers = scriptedSolver("deaf", R"(LD_LIBRARY_PATH=$(echo "$LD_LIBRARY_PATH" | cut -s -d : -f 2-) "$stock")");
    solvers["deaf"]["stock"] = true;
    writeSuite(
        smallColumn({{"solver", "deaf"}, {"mesh", "blockMesh"}, {"scheme", "fixed:1"}, {"gravity", "prescribed"}}),
        solvers);
    EXPECT_THAT(launch({"run", "suite.json"}, 1).runs.at(0).cause, HasSubstr("libvofcheck.so acted in 0 of 3 steps"));
}

TEST_F(HostTest, WhatTheLibraryHadToLeaveUndoneFailsTheRunInItsWords) {
    writeFile(at("my.json"), R"({"executable": "./myFoam", "stock": true, "advection": "MULES"})");
    faultySolver("myFoam", "echo 'vofcheck { fields { ghf none; } }' >> system/controlDict");
    const auto run = runMatrix(smallColumn(), 1, {"--solver", "my.json"}).runs.at(0);
    EXPECT_THAT(run.cause, HasSubstr("needs the solver's field none"));
    EXPECT_TRUE(run.isExaminable);
}

TEST_F(HostTest, EntriesReachTheCaseButCannotChangeWhatIsJudged) {
    Json fork = scriptedSolver(
        "fork",
        R"(grep -q 'strength 2.5' constant/forkProperties && grep -q 'myLoops 3' system/fvSolution && "$stock")")
        ["fork"];
    fork.update(
        R"({"stock": true, "entries": {"forkProperties": "strength 2.5;", "system/fvSolution": {"PIMPLE": {"myLoops": 3}}}})"_parsed);
    writeJson(at("fork.json"), fork);
    EXPECT_EQ(runMatrix(smallColumn(), 0, {"--solver", "fork.json"}).runs.at(0).verdict, Verdict::pass);
    for (const char* entries :
         {R"({"controlDict": {"deltaT": 1e-9}})", R"({"fvSolution": "solvers { p_rghFinal { tolerance 1; } }"})",
          R"({"fvSolution": {"a": "#calc \"1\""}})", R"({"fvSolution": {"a": "1; b 2"}})", R"({"../x": {}})"}) {
        fork["entries"] = parseJson(entries, "test");
        writeJson(at("fork.json"), fork);
        EXPECT_THAT(command({"run", "suite.json", "--solver", "fork.json"}, 2), HasSubstr("entr")) << entries;
    }
}

} // namespace vofcheck
