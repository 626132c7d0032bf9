// Gravity at the interface: still water stays still, and what must move moves as before.

#include "Sandbox.hpp"

#include "core/log/LogParser.hpp"
#include "judge/Motion.hpp"

namespace vofcheck {

struct GravityTest : Sandbox {
    static Json still(const Json& changes) {
        Json entry =
            smallColumn({{"resolution", 8}, {"gravity", "interface"}, {"steps", 20}, {"linear_solver", "fast"}});
        entry.update(changes);
        return entry;
    }
};

TEST_F(GravityTest, TheColumnStaysAtRestOnAnyMeshInAnySolver) {
    const Json entry = still({{"mesh", {"perturbMesh", "tetMesh", "polyDual"}},
                              {"advection", {"geometric", "MULES"}},
                              {"solver", {"builtin", "rebuilt"}},
                              {"steps", 5}});
    EXPECT_EQ(runMatrix(entry).count(Verdict::pass), 12);
}

TEST_F(GravityTest, NoModeGrowsInTenSeconds) {
    const auto run = runMatrix(still({{"delta_t", 5e-3}, {"steps", 2000}})).runs.at(0);
    const Series& speeds = run.series("velocity_error");
    EXPECT_EQ(run.verdict, Verdict::pass);
    EXPECT_LT(*std::max_element(speeds.end() - 400, speeds.end()),
              3 * *std::max_element(speeds.begin(), speeds.begin() + 400));
}

TEST_F(GravityTest, ASurfaceOnFacesAndTwoRanks) {
    variables = mpiVariables();
    const std::string onFaces = variant(
        "column", R"({"shape": {"height": 0.5}, "ceilings": {"velocity": 1.4e-9, "pressure_jump": 1.7e-8}})"_parsed);
    const Json matrix{still({{"case", onFaces}, {"mesh", "shearMesh"}, {"angle", 30}}), still({{"scheme", "krylov"}})};
    EXPECT_EQ(runMatrix(matrix).count(Verdict::pass), 2);
    if (isInstalled("mpirun")) {
        EXPECT_EQ(runMatrix(matrix, 0, {"--ranks", "2"}).count(Verdict::pass), 2);
        const Json wave = still({{"case", "wave"}, {"resolution", 16}});
        const Series serial = runMatrix(wave).runs.at(0).series("kinetic_energy");
        EXPECT_LT(relativeDifference(runMatrix(wave, 0, {"--ranks", "2"}).runs.at(0).series("kinetic_energy"), serial),
                  1e-4);
    }
}

TEST_F(GravityTest, TwoPoolsAtDifferentHeightsUnderASlantedGravity) {
    // A U upside down: two shafts that are joined only through the air above them.
    command({"mesh", "blockMesh", "--resolution", "2", "--out", "case"});
    writeFile(at("case/system/blockMeshDict"),
              R"(FoamFile { version 2.0; format ascii; class dictionary; object blockMeshDict; }
vertices ((0 0 0) (1 0 0) (2 0 0) (3 0 0) (0.2 0 2) (1.2 0 2) (2.2 0 2) (3.2 0 2) (0 0 3) (1 0 3) (2 0 3) (3 0 3)
          (0 1 0) (1 1 0) (2 1 0) (3 1 0) (0.2 1 2) (1.2 1 2) (2.2 1 2) (3.2 1 2) (0 1 3) (1 1 3) (2 1 3) (3 1 3));
blocks (hex (0 1 13 12 4 5 17 16) (4 4 12) simpleGrading (1 1 1) hex (2 3 15 14 6 7 19 18) (4 4 12) simpleGrading (1 1 1)
        hex (4 5 17 16 8 9 21 20) (4 4 4) simpleGrading (1 1 1) hex (5 6 18 17 9 10 22 21) (4 4 4) simpleGrading (1 1 1)
        hex (6 7 19 18 10 11 23 22) (4 4 4) simpleGrading (1 1 1));
boundary (); defaultPatch { name walls; type wall; })");
    variables = Installation::get().variables();
    call({Installation::get().utility("blockMesh"), "-case", "case"});
    writeFile(at("case/constant/g"), "value (-2 -1 -9);");

    // The water of each shaft comes from a run with its level.
    const auto level = [this](double height) {
        Json entry = still({{"mesh", {{"from", "case"}}},
                            {"numerics", "mended"},
                            {"site", {{"x", 0.5}, {"y", 0.5}, {"z", height}}},
                            {"steps", 10},
                            {"delta_t", 1e-3}});
        const auto run = runMatrix(entry).runs.at(0);
        EXPECT_EQ(run.verdict, Verdict::pass);
        return at("out") / run.folder;
    };
    const std::string low = readFile(level(0.9) / "0/alpha.water");
    const fs::path folder = level(1.6);
    std::string both = readFile(folder / "0/alpha.water");
    constexpr std::size_t shaft = 192 * sizeof(double);
    const auto start = [](const std::string& field) { return field.find('(', field.find("nonuniform")) + 1; };
    both.replace(start(both) + shaft, shaft, low.substr(start(low) + shaft, shaft));
    ASSERT_NE(both, readFile(folder / "0/alpha.water"));
    writeFile(folder / "0/alpha.water", both);
    writeFile(at("log"), call({folder / "Allrun"}));
    EXPECT_LT(parseLog(at("log")).history.at(9).sample.maxU, 1e-7);
}

TEST_F(GravityTest, ABubbleOfThreeCellsRisesAsFastAsWithout) {
    const Json bubble = still({{"case", "risingBubble"},
                               {"mesh", "blockMesh"},
                               {"resolution", 12},
                               {"steps", 40},
                               {"gravity", {"interface", "faceCentres"}}});
    const Results results = runMatrix(bubble);
    EXPECT_NEAR(results.runs.at(0).series("rise_velocity").back() / results.runs.at(1).series("rise_velocity").back(),
                1, 0.03);
}

TEST_F(GravityTest, TheWaveSwingsOnASkewedMeshAndTheCollapseKeepsItsFront) {
    const Json wave = still({{"case", "wave"}, {"resolution", 32}, {"steps", 650}, {"scheme", "krylov"}});
    Json usual = wave;
    usual.update({{"mesh", "blockMesh"}, {"gravity", "faceCentres"}});
    Json collapse = still({{"case", "collapse"}, {"mesh", "blockMesh"}, {"resolution", 40}, {"steps", 600}});
    Json usualCollapse = collapse;
    usualCollapse["gravity"] = "faceCentres";
    collapse["expect"] = R"({"agrees_with": {"gravity": "faceCentres", "in": "front", "within": 0.03}})"_parsed;
    const Results results = runMatrix({wave, usual, collapse, usualCollapse});
    EXPECT_EQ(results.count(Verdict::pass), 3);

    const auto swing = [](const vofcheck::Run& run) {
        return 0.5 - *std::min_element(run.series("centroid").begin() + 400, run.series("centroid").end());
    };
    EXPECT_NEAR(swing(results.runs.at(0)) / swing(results.runs.at(1)), 1, 0.1);
}

} // namespace vofcheck
