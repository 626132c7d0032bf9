// Audits of meshes that are the user's.
#include "Sandbox.hpp"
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
    void makeBlock(const char* vertices, const char* block, const char* patches) const {
        makeBox("case");
        writeFile(at("case/system/blockMeshDict"),
                  fmt::format("FoamFile {{ version 2.0; format ascii; class dictionary; object blockMeshDict; }}\n"
                              "vertices ({}); blocks (hex {} simpleGrading (1 1 1)); boundary ({});\n"
                              "defaultPatch {{ name rest; type wall; }}\n",
                              vertices, block, patches));
        utility("blockMesh");
    }

    std::map<fs::path, std::string> contentOf(const fs::path& folder) const {
        std::map<fs::path, std::string> content;
        for (const auto& entry : fs::recursive_directory_iterator(at(folder))) {
            content[entry] = entry.is_regular_file() ? hashOf(readFile(entry)) : "";
        }
        return content;
    }

    /// Audits the case, and runs the suite that shows the advice right and one correction fewer wrong.
    int provenAdvice(const std::string& name = "case") const {
        const int advised = launch({"audit", name, "--steps", "2"}).audit.value().recommendedCorrectors.value();
        command({"run", "out/advice.json", "--out", "proof"});
        EXPECT_GE(readResults(at("proof")).count(Verdict::pass), advised > 0 ? 3 : 2);
        return advised;
    }
};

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
    EXPECT_GT(runOf(results, "column fixed:1").velocityError, 10 * runOf(results, "column fixed:2").velocityError);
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

TEST_F(AuditTest, WhatIsNotSupportedGetsItsCauseAndRemedy) {
    const std::pair<const char*, const char*> damages[] = {
        {"rm -r constant", "blockMesh"},
        {"mkdir processor0; mv constant processor0", "reconstructPar"},
        {"mkdir constant/fluid; mv constant/polyMesh constant/fluid", "several regions"},
        {"rm constant/polyMesh/owner", "\"owner\" is missing"},
        {"truncate -s 2000 constant/polyMesh/faces", "checkMesh"},
        {"sed -i 's/nFaces .*;/nFaces #calc \"100\";/' constant/polyMesh/boundary", "executes nothing"}};
    makeBox("box");
    for (const auto& [damage, message] : damages) {
        call({"sh", "-c", fmt::format("rm -rf case; cp -r box case; cd case; {}", damage)});
        EXPECT_THAT(command({"audit", "case"}, 2), HasSubstr(message));
    }
    EXPECT_THAT(command({"audit", "box", "--at", "5,5,5"}, 2), HasSubstr("not in the mesh"));
}

} // namespace vofcheck
