// Audits of meshes that are the user's.
#include "Sandbox.hpp"
#include "core/log/LogParser.hpp"
#include "core/support/Hash.hpp"

namespace vofcheck {

struct AuditTest : Sandbox {
    void SetUp() override { variables = Installation::get().variables(); }

    void makeBox(const std::string& name) const {
        command({"mesh", "perturbMesh", "--resolution", "10", "--out", name});
    }

    void utility(const std::string& name, Words arguments = {}) const {
        arguments.insert(arguments.begin(), {Installation::get().utility(name), "-case", "case"});
        call(arguments);
    }

    /// A case whose one block has the given corners, cells and patches.
    void makeBlock(const char* vertices, const char* block, const char* patches, const char* grading = "1 1 1") const {
        makeBox("case");
        writeFile(at("case/system/blockMeshDict"),
                  fmt::format("FoamFile {{ version 2.0; format ascii; class dictionary; object blockMeshDict; }}\n"
                              "vertices ({}); blocks (hex {} simpleGrading ({})); boundary ({});\n"
                              "defaultPatch {{ name rest; type wall; }}\n",
                              vertices, block, grading, patches));
        utility("blockMesh");
    }

    std::map<fs::path, std::string> contentOf(const fs::path& folder) const {
        std::map<fs::path, std::string> content;
        for (const auto& entry : fs::recursive_directory_iterator(at(folder))) {
            content[entry] = entry.is_regular_file() ? hashOf(readFile(entry)) : "";
        }
        return content;
    }

    static double speedOf(const AuditFindings& audit, const std::string& scheme) {
        return std::ranges::find_if(
                   audit.runs, [&](const AuditRun& run) { return run.caseName == "column" && run.scheme == scheme; })
            ->velocityError;
    }

    /// Audits the case, and runs the suite that shows the advice right and one correction fewer wrong.
    int provenAdvice(const std::string& name = "case") const {
        const int advised = launch({"audit", name, "--steps", "2"}).audit.value().recommendedCorrectors.value();
        command({"run", "out/advice.json", "--out", "proof"});
        EXPECT_GE(readResults(at("proof")).count(Verdict::pass), advised > 0 ? 3 : 2);
        return advised;
    }
};

TEST_F(AuditTest, WallLayersNeitherFailABalanceNorHideAnImbalance) {
    makeBlock("(0 0 0) (2e-3 0 0) (2.4e-3 2e-3 0) (4e-4 2e-3 0) "
              "(0 0 2e-3) (2e-3 0 2e-3) (2.4e-3 2e-3 2e-3) (4e-4 2e-3 2e-3)",
              "(0 1 2 3 4 5 6 7) (14 14 20)", "", "1 1 ((0.15 0.35 50) (0.85 0.65 1))");
    const Results results = runMatrix({{"case", "droplet"},
                                       {"mesh", {{"from", "case"}}},
                                       {"site", {{"x", 1.2e-3}, {"y", 1e-3}, {"z", 1.2e-3}}},
                                       {"scheme", {"residual", "fixed:1"}},
                                       {"steps", 30},
                                       {"expect", "balanced"}},
                                      1);
    EXPECT_GT(runOf(results, "residual").wallNumber, 100);
    EXPECT_EQ(runOf(results, "residual").verdict, Verdict::pass);
    EXPECT_GT(runOf(results, "fixed:1").peakVelocityError, 1e-6);
}

TEST_F(AuditTest, AdviceOnAPerturbedBoxIsJustEnoughAndTheCaseIsUntouched) {
    const std::string name = "mön $case";
    makeBox(name);
    writeFile(at(name) / "system/fvSolution", "PIMPLE { nOuterCorrectors 2; nNonOrthogonalCorrectors 1; }");
    writeFile(at(name) / "system/controlDict", "endTime #codeStream { code #{ system(\"touch ran\"); #}; };");
    const auto before = contentOf(name);
    EXPECT_GT(provenAdvice(name), 1);
    EXPECT_EQ(contentOf(name), before);

    const Results results = readResults(at("out"));
    EXPECT_EQ(results.audit.value().caseCorrectors, 1);
    EXPECT_GT(speedOf(*results.audit, "fixed:1"), 10 * speedOf(*results.audit, "fixed:2"));
    EXPECT_TRUE(fs::exists((at("out") / results.audit->paraView).parent_path() / "0/nonOrthogonality"));
    EXPECT_TRUE(holds("out/report.html", "too few"));
    EXPECT_THAT(command({"audit", name, "--out", name + "/out"}, 2), HasSubstr("inside the case"));
}

TEST_F(AuditTest, AnOrthogonalCompressedMeshNeedsNone) {
    command({"mesh", "blockMesh", "--resolution", "10", "--out", "case"});
    call({"gzip", "-r", "case/constant/polyMesh"});
    EXPECT_EQ(provenAdvice(), 0);
}

TEST_F(AuditTest, EmptyCyclicAndSymmetryPatches) {
    makeBlock("(0 0 0) (1 0 0) (1.3 1 0) (0.3 1 0) (0 0 0.1) (1 0 0.1) (1.3 1 0.1) (0.3 1 0.1)",
              "(0 1 2 3 4 5 6 7) (16 16 1)",
              "left-side { type cyclic; neighbourPatch top; faces ((0 4 7 3)); }"
              "top { type cyclic; neighbourPatch left-side; faces ((1 2 6 5)); }"
              "mirror { type symmetryPlane; faces ((0 1 5 4)); }"
              "sides { type empty; faces ((0 3 2 1) (4 5 6 7)); }");
    EXPECT_GT(provenAdvice(), 0);
    const AuditFindings audit = readResults(at("out")).audit.value();
    EXPECT_NEAR(audit.nonorthMean, audit.nonorthGlobal, 1e-6) << "all faces are sheared alike";
}

TEST_F(AuditTest, WedgePatches) {
    makeBlock("(0 0 0) (1 0 0) (1.3 1 -0.04) (0 1 -0.04) (1.3 1 0.04) (0 1 0.04)", "(0 1 2 3 0 1 4 5) (16 16 1)",
              "back { type wedge; faces ((0 3 2 1)); } front { type wedge; faces ((0 1 4 5)); }"
              "axis { type empty; faces ((0 1 1 0)); }");
    EXPECT_GT(provenAdvice(), 0);
}

TEST_F(AuditTest, GmshTetrahedra) {
    if (!isInstalled("gmsh") || !Installation::get().findUtility("gmshToFoam")) {
        GTEST_SKIP() << "gmsh or gmshToFoam is not installed";
    }
    makeBox("case");
    writeFile(at("pipe.geo"), "SetFactory(\"OpenCASCADE\");\nCylinder(1) = {0, 0, 0, 0, 0, 1, 0.5};\n"
                              "Physical Volume(1) = {1};\nMesh.MeshSizeMax = 0.12;\n");
    call({"gmsh", "-3", "-format", "msh22", "pipe.geo"});
    utility("gmshToFoam", {at("pipe.msh")});
    EXPECT_GT(provenAdvice(), 1);
}

/// The small cases of tests/data/cases.
struct AuditCaseTest : AuditTest {
    void make(const std::string& name) const {
        fs::remove_all(at("case"));
        fs::copy(fs::path(SOURCE_DIR) / "tests/data/cases" / name, at("case"), fs::copy_options::recursive);
        if (fs::exists(at("case/t.msh"))) {
            utility("gmshToFoam", {at("case/t.msh")});
        } else {
            utility("blockMesh");
        }
    }

    AuditFindings findings(const std::string& name = "case") const {
        return launch({"audit", name, "--steps", "2"}).audit.value();
    }

    void edit(const std::string& script) const { call({"sh", "-ec", "cd case; " + script}); }
};

TEST_F(AuditCaseTest, TheBudgetNamesTheCauseAndItsLinesDoInAnUnmodifiedSolverWhatItSays) {
    make("trapezoid");
    edit("mkdir -p constant; echo 'phases (water air); water { rho 998.2; nu 1e-6; } air { rho 1.19; nu 1.5e-5; } "
         "sigma 0;' > constant/transportProperties");
    const Results results = launch({"audit", "case"});
    const AuditFindings& audit = results.audit.value();
    EXPECT_EQ(audit.dominant, "gravity");
    EXPECT_EQ(audit.budget.curvature, 0);
    EXPECT_THAT(joined(audit.advice), HasSubstr("alone changes little"));
    EXPECT_THAT(joined(audit.assumed), HasSubstr("constant/g"));

    // The case as it is, for OpenFOAM's own solver.
    Json entry =
        results.find(std::ranges::find(audit.budgetRuns, "as the case is", &BudgetRun::purpose)->id)->spec.values();
    entry.update({{"case", "out/own-column.json"}, {"mesh", {{"from", "case"}}}, {"solver", "rebuilt"}});
    entry.erase("from");
    entry.erase("resolution");
    writeSuite(entry);
    command({"run", "suite.json", "--out", "real"});
    const auto before = readResults(at("real")).runs.at(0);
    for (const Paste& paste : audit.paste) {
        const fs::path file = at("real") / before.folder / paste.file;
        writeFile(file, readFile(file) + paste.text);
    }
    writeFile(at("real") / before.folder / "system/controlDict",
              readFile(at("real") / before.folder / "system/controlDict") + "vofcheck { history yes; }\n");
    writeFile(at("log"), call({at("real") / before.folder / "Allrun"}));
    double after = 0;
    for (const LogStep& step : parseLog(at("log")).history) {
        after = std::fmax(after, step.sample.maxU);
    }
    EXPECT_NEAR(std::log(before.peakVelocityError / audit.speedBefore), 0, std::log(1.1));
    EXPECT_NEAR(std::log(after / audit.speedAfter), 0, std::log(3));
    EXPECT_LT(1000 * after, before.velocityError);
}

TEST_F(AuditCaseTest, TheTrapezoidIsAuditedHoweverItIsWrittenOrNamed) {
    make("trapezoid");
    const AuditFindings plain = findings();
    EXPECT_THAT(joined(plain.advice), HasSubstr("The curvature still leaves"));
    const auto expectTheSame = [&](const AuditFindings& audit) {
        EXPECT_EQ(audit.recommendedCorrectors, plain.recommendedCorrectors);
        EXPECT_NEAR(audit.budget.gravity / plain.budget.gravity, 1, 1e-6);
    };
    edit(R"(sed -i '/^ *version /d' constant/polyMesh/*; touch case.foam
sed -i '0,/type  *wall/s//type mappedWall; neighbourRegion other/; s/type  *\(wall\|patch\);/type symmetryPlane;/' constant/polyMesh/boundary)");
    expectTheSame(findings("case/case.foam"));

    fs::rename(at("case/constant/polyMesh"), at("real"));
    make("gravityY");
    edit("rm constant/g; mkdir 2; mv ../real 2/polyMesh");
    fs::copy_file(fs::path(SOURCE_DIR) / "tests/data/cases/trapezoid/system/fvSolution", at("case/system/fvSolution"),
                  fs::copy_options::overwrite_existing);
    const auto content = contentOf("case");
    call({"sh", "-c", R"(cd case && "$0" audit . --steps 2)", program});
    const AuditFindings latest = readResults(at("vofcheck-out/audit")).audit.value();
    expectTheSame(latest);
    EXPECT_THAT(joined(latest.assumed), HasSubstr("2/polyMesh"));
    EXPECT_EQ(contentOf("case"), content);
}

TEST_F(AuditCaseTest, GravityNumericsAndLoopsAreTheCases) {
    make("gravityY");
    EXPECT_GT(speedOf(findings(), "fixed:1"), 1e-4);

    make("ownNumerics");
    const Results own = launch({"audit", "case", "--steps", "2"});
    EXPECT_EQ(own.runs.at(0).spec[keys::tolerance], 1e-7);
    EXPECT_TRUE(holds("out" / fs::path(own.runs[0].folder) / "system/fvSchemes", "limited 0.5"));
    EXPECT_TRUE(holds("out" / fs::path(own.runs[0].log), "PCG:"));

    make("loopDefaults");
    const AuditFindings loops = findings();
    EXPECT_EQ(std::tuple(loops.outerCorrectors, loops.innerCorrectors, loops.caseCorrectors), std::tuple(1, 1, 1));
}

TEST_F(AuditCaseTest, CouplesThinMeshesAndCoarseTetrahedraGetABudget) {
    make("ami");
    const AuditFindings part = findings();
    EXPECT_EQ(part.cells, 130);
    EXPECT_THAT(joined(part.assumed), HasSubstr("2 parts"));

    make("oneCellThick");
    const AuditFindings thin = findings();
    edit("sed -i '/^ *sides/,/}/s/symmetry/empty/' constant/polyMesh/boundary");
    EXPECT_NEAR(thin.budget.gravity / findings().budget.gravity, 1, 0.01);

    if (Installation::get().findUtility("gmshToFoam")) {
        make("tetDroplet");
        EXPECT_GT(findings().budget.curvature, 0);
    }
}

TEST_F(AuditCaseTest, ASteepMeshIsToldWhatHelps) {
    make("steep");
    const AuditFindings audit = findings();
    // On the Foundation's line the plain correction stagnates on this mesh.
    EXPECT_THAT(joined(audit.advice),
                HasSubstr(Installation::get().isFoundation() ? "does not converge" : "converges slowly"));
    EXPECT_THAT(audit.paste.at(1).text, HasSubstr("correction krylov;"));
}

TEST_F(AuditTest, WhatIsNotSupportedGetsItsCauseAndRemedy) {
    const std::pair<const char*, const char*> damages[] = {
        {"rm -r constant", "blockMesh"},
        {"echo > constant/polyMesh/boundary", "boundary has no FoamFile header"},
        {"mkdir processor0; mv constant processor0", "reconstructPar"},
        {"mkdir constant/fluid; mv constant/polyMesh constant/fluid", "several regions"},
        {"rm constant/polyMesh/owner", "\"owner\" is missing"},
        {"truncate -s 2000 constant/polyMesh/faces", "checkMesh"},
        {"sed -i 's/nFaces .*;/nFaces #calc \"100\";/' constant/polyMesh/boundary", "notComputed"}};
    makeBox("box");
    for (const auto& [damage, message] : damages) {
        call({"sh", "-c", fmt::format("rm -rf case; cp -r box case; cd case; {}", damage)});
        EXPECT_THAT(command({"audit", "case"}, 2), HasSubstr(message));
    }
    EXPECT_THAT(command({"audit", "box", "--at", "5,5,5"}, 2), HasSubstr("not in the mesh"));
}

} // namespace vofcheck
