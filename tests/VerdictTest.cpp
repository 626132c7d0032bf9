// No false pass: a verdict is about what really ran, and about all of it.

#include "Sandbox.hpp"

namespace vofcheck {

struct VerdictTest : Sandbox {
    /// Runs the column behind each script, and returns the results.
    Results runBehind(const Variables& scripts, int status, const Json& changes = Json::object()) {
        Json solvers = Json::object();
        Json entry = smallColumn({{"resolution", 8}, {"solver", Json::array()}});
        for (const auto& [name, script] : scripts) {
            solvers.update(scriptedSolver(name, script));
            entry["solver"].push_back(name);
        }
        entry.update(changes);
        writeSuite(entry, solvers);
        return launch({"run", "suite.json"}, status);
    }
};

TEST_F(VerdictTest, NoAlterationOfASoundRunPassesAndEachIsNamed) {
    const std::string utilities = Installation::get().utility("blockMesh").parent_path();
    const std::array<std::string, 2> alterations[] = {
        {"sed -i 's/^deltaT .*/deltaT 0.92e-4;/; s/^endTime .*/endTime 2.76e-4;/' system/controlDict",
         "system/controlDict"},
        {"sed -i 's/nu 0;/nu 1;/' constant/vofcheckProperties", "constant/vofcheckProperties"},
        {"sed -i 's/998.2/1997.01/; s/1.19/1000/' constant/vofcheckProperties", "constant/vofcheckProperties"},
        {"sed -i 's/corrected/uncorrected/' system/fvSchemes", "system/fvSchemes"},
        {"sed -i 's/Gauss linear;/leastSquares;/;T;:a;n;ba' system/fvSchemes", "system/fvSchemes"},
        {"sed -i 's/1e-12/1e-14/' system/fvSolution", "system/fvSolution"},
        {"sed -i 's/nOuterCorrectors 4/nOuterCorrectors 5/' system/fvSolution", "system/fvSolution"},
        {"sed -i 's/simple;/hierarchical;/' system/decomposeParDict", "system/decomposeParDict"},
        {"sed -i 's/noSlip/slip/' 0/U", "0/U"},
        {"sed -i 's/^internalField uniform 0/internalField uniform 1/' 0/p_rgh", "0/p_rgh"},
        {"sed -i 's/totalPressure/fixedValue/' 0/p_rgh", "0/p_rgh"},
        {"sed -i 's/inletOutlet/zeroGradient/' 0/alpha.water", "0/alpha.water"},
        {"gzip 0/U", "0/U was removed"},
        {"\"$solver\" > first; cp 0.0003/phi 0", "0/phi was added"},
        {"echo > system/fvOptions", "system/fvOptions was added"},
        {"echo > constant/dynamicMeshDict", "dynamicMeshDict was added"},
        {"cp ../../meshes/*/system/blockMeshDict system; " + utilities + "/blockMesh > log", "the mesh changed"},
        {"sed -i 's/type  *wall/type patch/' constant/polyMesh/boundary", "the mesh changed"},
        {"cp -r constant/polyMesh 0", "the mesh changed (0/polyMesh)"},
        {"cp -p 0/U U; sed -i s/noSlip/slip/ 0/U; \"$solver\"; cp -p U 0/U; exit", "0/U was rewritten"},
        {"\"$solver\" | sed 's/^Time = 0.0002/Time = 0.00019/'; exit", "step 2 is at"},
        {"echo >> \"$0\"", "replaced after the campaign began"}};
    Variables scripts{{"sound", "\"$solver\""}};
    for (std::size_t i = 0; i < std::size(alterations); ++i) {
        scripts[fmt::format("way{}", i)] = alterations[i][0] + "\nexec \"$solver\"";
    }
    const Results results = runBehind(scripts, 1);
    EXPECT_EQ(runOf(results, "sound").verdict, Verdict::pass);
    for (std::size_t i = 0; i < std::size(alterations); ++i) {
        const auto& run = runOf(results, fmt::format("way{}", i));
        EXPECT_EQ(run.verdict, Verdict::fail) << alterations[i][0];
        EXPECT_THAT(run.complaint(), HasSubstr(alterations[i][1])) << alterations[i][0];
    }
}

TEST_F(VerdictTest, NoRunAltersAnothersMeshOrItsOwnNextAttempt) {
    const double sound = runBehind({{"a", "\"$solver\""}}, 0).runs.at(0).velocityError;
    const fs::path points = entriesOf(at("out/meshes")).back() / "constant/polyMesh/points";
    const std::string before = readFile(points);
    runBehind({{"a", "echo >> constant/polyMesh/points; echo mine > constant/hRef; \"$solver\""}}, 1);
    EXPECT_EQ(readFile(points), before);

    writeFile(points, replaced(before, "0.125", "0.126"));
    const auto again = runBehind({{"a", "test ! -e constant/hRef && \"$solver\""}}, 0).runs.at(0);
    EXPECT_EQ(again.velocityError, sound);
    EXPECT_TRUE(holds("out" / fs::path(again.folder) / "set-aside/constant/hRef", "mine"));
}

TEST_F(VerdictTest, BehindAScriptNothingIsReusedUnlessItsInputsAreListed) {
    fs::create_directories(at("build"));
    fs::create_symlink(Installation::helper("vofcheckFoam"), at("build/myFoam"));
    const Variables wrapper{{"wrapper", R"sh(exec "$(dirname "$0")/build/myFoam")sh"}};
    runBehind(wrapper, 0);
    EXPECT_FALSE(runBehind(wrapper, 0).runs.at(0).reused);
    fs::remove(at("build/myFoam"));
    fs::create_symlink("/bin/false", at("build/myFoam"));
    EXPECT_EQ(runBehind(wrapper, 1).runs.at(0).verdict, Verdict::fail);
}

TEST_F(VerdictTest, TheVerdictHoldsAtAnyLengthTimeStepAndTolerance) {
    const Json range{{"resolution", 8},
                     {"delta_t", {4e-5, 1e-3, 0.02, 0.04}},
                     {"tolerance", {1e-12, 1e-10, 1e-9}},
                     {"steps", {3, 5, 6}}};
    const Results balanced = runMatrix(smallColumn(range));
    EXPECT_EQ(balanced.count(Verdict::pass), 36);

    Json oneSolve = smallColumn(range);
    oneSolve.update({{"scheme", "fixed:1"}, {"steps", 3}, {"tolerance", {1e-12, 1e-9, 1e-4}}, {"expect", "balanced"}});
    EXPECT_EQ(runMatrix(oneSolve, 1).count(Verdict::fail), 12);
}

TEST_F(VerdictTest, ContradictionsAreRefusedAndStrictFailsWhatIsUnjudged) {
    const auto with = [](const char* expectation) {
        return smallColumn({{"scheme", "fixed:1"}, {"expect", expectation}});
    };
    writeSuite({with("balanced"), with("unbalanced")});
    EXPECT_THAT(command({"run", "suite.json"}, 2), HasSubstr("contradict"));
    runMatrix({with("balanced"), with("survey")}, 1);
    runMatrix(with("survey"), 0);
    EXPECT_TRUE(runMatrix(with("survey"), 1, {"--strict"}).hasFailed());
    runMatrix(with("unbalanced"), 0, {"--strict"});
}

TEST_F(VerdictTest, ABaselineSeesHalvedGravityAndIsNeverOverwritten) {
    const auto setGravity = [this](double gravity) {
        for (const std::string name : {"wave.json", "collapse.json"}) {
            Json definition = readJson(Installation::data("cases") / name);
            definition["gravity"] = gravity;
            writeJson(at(name), definition);
        }
    };
    setGravity(9.81);
    runMatrix(smallColumn({{"case", {"wave.json", "collapse.json"}}, {"mesh", "blockMesh"}, {"steps", 20}}));
    const std::string baseline = readFile(at("out/results.json"));
    const Words again{"run", "suite.json", "--out", "out", "--baseline", "out/results.json"};
    EXPECT_THAT(command(again), HasSubstr("Nothing has changed"));

    setGravity(4.905);
    command(again, 1);
    command(again, 1);
    EXPECT_EQ(readFile(at("out/results.json")), baseline);
    const std::vector<Change> changes = readResults(at("out/latest.json")).changes;
    EXPECT_EQ(std::ranges::count(changes, "history of kinetic_energy", &Change::quantity), 2);
}

TEST_F(VerdictTest, HavingNothingToCompareIsNoPass) {
    runMatrix(smallColumn({{"scheme", "fixed:1"}}));
    Json old = readJson(at("out/results.json"));
    writeJson(at("old.json"), old);
    writeSuite(smallColumn({{"scheme", {"fixed:1", "residual"}}}));
    EXPECT_THAT(command({"run", "suite.json", "--out", "out", "--only", "residual", "--baseline", "old.json"}, 2),
                HasSubstr("nothing could be compared"));

    old["environment"]["openfoam"] = "v9999";
    old["runs"][0]["advection"] = old["environment"]["openfoam_line"] == "esi" ? "PLIC" : "isoAdvector";
    writeJson(at("new.json"), old);
    EXPECT_THAT(command({"diff", "old.json", "new.json"}), AllOf(HasSubstr("v9999"), HasSubstr("advection")));
    old["complete"] = false;
    writeJson(at("new.json"), old);
    EXPECT_THAT(command({"diff", "old.json", "new.json"}, 1), HasSubstr("not complete"));
}

TEST_F(VerdictTest, CompareNeitherBlamesWhatDidNotRunNorCrownsNoise) {
    const Words tiny{"--case", "column", "--resolution", "6", "--steps", "2", "--fail-if-worse", "--mesh"};
    const auto overall = [&](Words arguments, const char* mesh) {
        arguments.insert(arguments.end(), tiny.begin(), tiny.end());
        arguments.emplace_back(mesh);
        return launch(arguments).comparison.value().overall;
    };
    EXPECT_EQ(overall({"compare", "krylov", "fixed:10", "--only", "krylov", "--only", "residual"}, "perturbMesh")
                  .at(2)
                  .outcome,
              Standing::notRun);
    EXPECT_EQ(overall({"compare", "residual:cap=50"}, "blockMesh").at(1).outcome, Standing::ties);
}

TEST_F(VerdictTest, NoCommandReplacesACampaignsReportAndARunsScriptWorksAnywhere) {
    writeSuite(smallColumn());
    command({"run", "suite.json", "--out", "my out"});
    const fs::path folder = "my out" / fs::path(readResults(at("my out")).runs.at(0).folder);
    EXPECT_THAT(command({"analyse", folder / "log.solver", "--out", "my out"}, 2), HasSubstr("holds a campaign"));
    EXPECT_THAT(command({"report", Installation::data("reference-data/recorded.json"), "--out", "my out"}, 2),
                HasSubstr("another campaign"));
    EXPECT_THAT(call({at(folder / "Allrun")}), HasSubstr("End"));
    EXPECT_THAT(command({"report", "--help"}), HasSubstr("whatever it finds"));
}

TEST_F(VerdictTest, TheReportOpensWithItsFindingAndSaysWhatWasExpected) {
    runMatrix({smallColumn(), smallColumn({{"scheme", "fixed:1"}, {"expect", "unbalanced"}}),
               smallColumn({{"scheme", "fixed:2"}, {"expect", {{"velocity_below", 1e-14}}}})},
              1);
    const std::string page = readFile(at("out/report.html"));
    const std::string open = page.substr(0, page.find("<details>"));
    EXPECT_LT(open.find("column fixed:2 fails"), open.find("rerun:"));
    EXPECT_LT(open.find("rerun:"), open.find("<td>unbalanced</td>"));
    EXPECT_THAT(open, HasSubstr("<td>unbalanced</td>"));
    EXPECT_EQ(open.find("<img"), open.rfind("<img"));
    EXPECT_THAT(open, HasSubstr("<img"));
}

// The files were written by commit 9d57883 on v1912.
TEST_F(VerdictTest, WhatFormatOneStoredOpensWholeAndServesAsABaseline) {
    const fs::path stored = fs::path(SOURCE_DIR) / "tests/data/format1";
    for (const char* name : {"run.json", "compare.json", "audit.json"}) {
        const Json before = readJson(stored / name).flatten();
        const Json after = parseJson(formatJson(toJson(readResults(stored / name))), name).flatten();
        for (const auto& [pointer, value] : before.items()) {
            ASSERT_EQ(after.value(pointer, Json()), value) << name << pointer;
        }
        command({"report", stored / name, "--out", "report"});
    }
    if (Installation::get().openfoamVersion() == "v1912") {
        const Results results = launch({"run", stored / "suite.json", "--baseline", stored / "run.json"});
        EXPECT_EQ(results.count(Verdict::pass), 5);
        EXPECT_EQ(results.regressions(), 0);
    }
}

} // namespace vofcheck
