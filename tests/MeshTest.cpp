// Our classes on meshes that the harness never makes: with a rotational cyclic patch, moving, or non-conformal.
#include "Sandbox.hpp"
#include "core/install/FoamCase.hpp"

namespace vofcheck {

struct MeshTest : Sandbox {
    void makeMesh(const std::string& blocks) {
        command({"mesh", "blockMesh", "--resolution", "2", "--out", "case"});
        fs::remove_all(at("case/0"));
        writeFile(at("case/system/blockMeshDict"),
                  foamFile("dictionary", "blockMeshDict", blocks + "defaultPatch { name walls; type wall; }"));
        writeFile(at("case/system/fvSchemes"), foamFile("dictionary", "fvSchemes", R"(ddtSchemes {} divSchemes {}
            gradSchemes { default Gauss linear; } laplacianSchemes { default Gauss linear uncorrected; }
            interpolationSchemes { default linear; } snGradSchemes { default uncorrected; })"));
        variables = Installation::get().variables();
        call({"blockMesh", "-case", "case"});
    }

    void expectZero(const std::string& question) const {
        const std::string output = call({installationPrefix() / "test/meshQuestions", question, "-case", "case"});
        EXPECT_NEAR(std::stod(output.substr(output.rfind("answer: ") + 8)), 0, 1e-9) << output;
    }

    /// A sixth of a ring. Each line of OpenFOAM has its own word for the kind of transform.
    const std::string sector = R"(
vertices ((1 0 0) (2 0 0) (1 1.7320508075688772 0) (0.5 0.8660254037844386 0)
          (1 0 1) (2 0 1) (1 1.7320508075688772 1) (0.5 0.8660254037844386 1));
blocks (hex (0 1 2 3 4 5 6 7) (6 6 3) simpleGrading (1 1 1));
turn { type cyclic; transform rotational; transformType rotational; rotationAxis (0 0 1); rotationCentre (0 0 0); }
boundary (front { $turn; neighbourPatch back; faces ((0 1 5 4)); } back { $turn; neighbourPatch front; faces ((3 7 6 2)); });
)";
};

TEST_F(MeshTest, FastSolvesAVectorAcrossARotationalCyclicPatch) {
    makeMesh(sector);
    expectZero("solvers");
}

TEST_F(MeshTest, AFaceSplittingFollowsAMovingMesh) {
    makeMesh(sector);
    expectZero("splitting");
}

TEST_F(MeshTest, ALevelSurfaceHasOnePotentialAcrossANonConformalCouple) {
    const bool isFoundation = Installation::get().isFoundation();
    makeMesh(fmt::format(R"(
vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1)
          (1 0 0) (2 0 0) (2 1 0) (1 1 0) (1 0 1) (2 0 1) (2 1 1) (1 1 1));
blocks (hex (0 1 2 3 4 5 6 7) (3 3 10) simpleGrading (1 1 1) hex (8 9 10 11 12 13 14 15) (3 4 13) simpleGrading (1 1 1));
boundary (left {{ type {0}; neighbourPatch right; faces ((1 2 6 5)); }} right {{ type {0}; neighbourPatch left; faces ((8 12 15 11)); }});
)",
                         isFoundation ? "patch" : "cyclicAMI"));
    if (isFoundation) {
        call({"createNonConformalCouples", "-overwrite", "left", "right", "-case", "case"});
    }
    expectZero("gravity");
}

} // namespace vofcheck
