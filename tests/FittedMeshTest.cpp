// The fitted curvature of spheres, on meshes that the harness never makes.
#include "Sandbox.hpp"
#include "core/install/FoamCase.hpp"
#include "solvers/Environment.hpp"

#include <fstream>
#include <numbers>

namespace vofcheck {

struct FittedMeshTest : Sandbox {
    struct Place {
        double alpha;
        double curvature;
    };
    /// Places are known by their rounded coordinates, in a unit that puts none of them half-way.
    static constexpr double scale = 12345.6789;
    using Places = std::multimap<std::array<long, 3>, Place>;

    void makeMesh(const std::string& blocks) {
        fs::remove_all(at("case"));
        command({"mesh", "blockMesh", "--resolution", "2", "--out", "case"});
        fs::remove_all(at("case/0"));
        writeFile(at("case/system/blockMeshDict"),
                  foamFile("dictionary", "blockMeshDict", blocks + "defaultPatch { name walls; type wall; }"));
        controls = readFile(at("case/system/controlDict"));
        variables = Installation::get().variables();
        variables.merge(mpiVariables());
        variables["FOAM_SIGFPE"] = "true";
        call({"blockMesh", "-case", "case"});
    }

    /// The unit cube, with its top pushed sideways.
    void makeBox(const std::string& patches, const char* cells = "(20 20 20) simpleGrading (1 1 1)") {
        makeMesh(fmt::format("vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0.1 1) (1 0.1 1) (1 1.1 1) (0 1.1 1));"
                             "blocks (hex (0 1 2 3 4 5 6 7) {}); boundary ({});",
                             cells, patches));
    }

    void read(const fs::path& file, Places& places) const {
        std::ifstream lines(at(file));
        std::array<double, 3> x{};
        for (Place place{}; lines >> x[0] >> x[1] >> x[2] >> place.alpha >> place.curvature;) {
            const auto rounded = [&](std::size_t axis) { return std::lround(scale * x.at(axis)); };
            places.emplace(std::array{rounded(0), rounded(1), rounded(2)}, place);
        }
        EXPECT_TRUE(lines.eof()) << "a value is no number";
    }

    Places curvatures(const std::string& spheres) const {
        writeFile(at("case/system/controlDict"), controls + spheres);
        writeFile(at("log"), call({tool, "-case", "case"}));
        Places places;
        read("case/curvature", places);
        return places;
    }

    /// The largest in any cut cell or on its faces, over the exact curvature.
    double errorOf(const std::string& spheres, double exact) const {
        double largest = missing;
        for (const auto& [key, place] : curvatures(spheres)) {
            if (place.alpha > 1e-4 && place.alpha < 1 - 1e-4) {
                largest = std::fmax(largest, std::abs(place.curvature / exact - 1));
            }
        }
        return largest;
    }

    void expectTheSameOnRanks(const std::string& spheres, int ranks, const char* split) const {
        const Places serial = curvatures(spheres);
        writeFile(at("case/system/decomposeParDict"),
                  foamFile("dictionary", "decomposeParDict",
                           fmt::format("numberOfSubdomains {}; method simple; simpleCoeffs {{ n ({}); delta 0.001; }}",
                                       ranks, split)));
        call({"decomposePar", "-force", "-case", "case"});
        Words launch{"env"};
        for (const auto& [name, value] : environmentOf({tool, {}, {}, &builtinDriver()}, ranks)) {
            launch.push_back(fmt::format("{}={}", name, value));
        }
        launch.insert(launch.end(), {"mpirun", "-np", std::to_string(ranks), tool, "-case", "case", "-parallel"});
        call(launch);
        Places parallel;
        for (int rank = 0; rank < ranks; ++rank) {
            read(fmt::format("case/processor{}/curvature", rank), parallel);
        }
        ASSERT_GT(parallel.size(), serial.size());
        double largest = 0;
        double difference = 0;
        for (const auto& [key, place] : parallel) {
            ASSERT_TRUE(serial.contains(key));
            largest = std::max(largest, std::abs(place.curvature));
            difference = std::max(difference, std::abs(place.curvature - serial.find(key)->second.curvature));
        }
        RecordProperty("difference", fmt::format("{:.1e}", difference / largest));
        EXPECT_LT(difference, 1e-8 * largest);
    }

    const fs::path tool = installationPrefix() / "test/curvatureOfSpheres";
    const std::string floorPatch = "floor { type wall; faces ((0 3 2 1)); }";
    const std::string cycle = "left { type cyclic; neighbourPatch right; faces ((0 4 7 3)); }"
                              "right { type cyclic; neighbourPatch left; faces ((1 2 6 5)); }";
    std::string controls;
};

TEST_F(FittedMeshTest, CellsOfAnyShapeAndAMeshThatMoves) {
    const std::string sphere = "centres ((0.52 0.53 0.47)); radius 0.3;";
    makeBox("", "(12 60 20) simpleGrading (3 1 0.3)");
    EXPECT_LT(errorOf(sphere, 2 / 0.3), 5e-3);
    EXPECT_LT(errorOf(sphere + "stretch 1.13;", 2 / 0.3), 5e-3);
}

TEST_F(FittedMeshTest, ACapIsInBalanceAtItsContactAngleAndAtNoOther) {
    makeBox(floorPatch);
    for (const double angle : {30, 60, 90, 120, 150}) {
        const double radius = angle < 45 ? 0.6 : 0.3;
        const auto cap = [&](double asked) {
            return fmt::format("centres ((0.51 0.52 {})); radius {}; angle {};",
                               -radius * std::cos(angle * std::numbers::pi / 180), radius, asked);
        };
        EXPECT_LT(errorOf(cap(angle), 2 / radius), 0.02) << angle;
        EXPECT_GT(errorOf(cap(angle + 10), 2 / radius), 0.1) << angle;
    }
}

TEST_F(FittedMeshTest, AThinPlateKeepsItsTwoSidesApart) {
    makeMesh(R"(
vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 0.5) (1 0 0.5) (1 1 0.5) (0 1 0.5)
          (0 0 0.501) (1 0 0.501) (1 1 0.501) (0 1 0.501) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
blocks (hex (0 1 2 3 4 5 6 7) (20 20 10) simpleGrading (1 1 1) hex (8 9 10 11 12 13 14 15) (20 20 10) simpleGrading (1 1 1));
boundary (floor { type wall; faces ((4 5 6 7) (8 11 10 9)); });)");
    // Each cap meets the plate at 120 degrees, and the part of its sphere beyond the plate lies within the other.
    EXPECT_LT(errorOf("centres ((0.5 0.5 0.4) (0.5 0.5 0.601)); radius 0.2; angle 120;", 2 / 0.2), 5e-3);
}

TEST_F(FittedMeshTest, AWedgeHasTheCurvatureOfItsBodyOfRevolution) {
    makeMesh(R"(
vertices ((1 2 0) (1 2 1) (2 1.98 0) (2 1.98 1) (2 2.02 0) (2 2.02 1));
blocks (hex (0 2 4 0 1 3 5 1) (24 1 24) simpleGrading (1 1 1));
boundary (front { type wedge; faces ((0 2 3 1)); } back { type wedge; faces ((0 1 5 4)); });)");
    EXPECT_LT(errorOf("centres ((1 2 0.48)); radius 0.3; resolved (1 1 1);", 2 / 0.3), 5e-3);
}

TEST_F(FittedMeshTest, ASphereLiesAcrossShiftedAndTurnedCyclicPatchesAndAcrossRanks) {
    makeBox(cycle + floorPatch);
    const std::string across = "centres ((0.07 0.5 0.15) (1.07 0.5 0.15)); radius 0.3; angle 120;";
    EXPECT_LT(errorOf(across, 2 / 0.3), 5e-3);
    const std::string merging = "centres ((0.07 0.5 0.2) (1.07 0.5 0.2) (0.5 0.5 0.4)); radius 0.25; angle 70;";
    if (isInstalled("mpirun")) {
        expectTheSameOnRanks(merging, 2, "2 1 1");
        expectTheSameOnRanks(merging, 4, "1 1 4");
    }

    makeMesh(R"(
vertices ((0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1));
blocks (hex (0 1 2 3 4 5 6 7) (20 20 20) simpleGrading (1 1 1));
turn { type cyclic; transform rotational; transformType rotational; rotationAxis (0 0 1); rotationCentre (0 0 0); }
boundary (front { $turn; neighbourPatch back; faces ((0 1 5 4)); } back { $turn; neighbourPatch front; faces ((0 4 7 3)); });)");
    // Just the rim of the second is in the mesh, and alone that would be no sphere.
    EXPECT_LT(errorOf("centres ((0.6 0.22 0.5) (-0.22 0.6 0.5)); radius 0.24;", 2 / 0.24), 5e-3);
}

TEST_F(FittedMeshTest, ASphereLiesAcrossANonConformalCouple) {
    const bool isFoundation = Installation::get().isFoundation();
    makeMesh(fmt::format(R"(
vertices ((0 0 0) (0.5 0 0) (0.5 1 0) (0 1 0) (0 0 1) (0.5 0 1) (0.5 1 1) (0 1 1)
          (0.5 0 0) (1 0 0) (1 1 0) (0.5 1 0) (0.5 0 1) (1 0 1) (1 1 1) (0.5 1 1));
blocks (hex (0 1 2 3 4 5 6 7) (8 16 16) simpleGrading (1 1 1) hex (8 9 10 11 12 13 14 15) (14 29 27) simpleGrading (1 1 1));
boundary (left {{ type {0}; neighbourPatch right; faces ((1 2 6 5)); }} right {{ type {0}; neighbourPatch left; faces ((8 12 15 11)); }});
)",
                         isFoundation ? "patch" : "cyclicAMI"));
    if (isFoundation) {
        call({"createNonConformalCouples", "-overwrite", "left", "right", "-case", "case"});
    }
    // The cells round the surface too, which only inherit their values.
    int count = 0;
    for (const auto& [key, place] : curvatures("centres ((0.4 0.5 0.5)); radius 0.27;")) {
        if (std::abs(std::hypot(key[0] / scale - 0.4, key[1] / scale - 0.5, key[2] / scale - 0.5) - 0.27) < 0.07) {
            ASSERT_NEAR(place.curvature * 0.27 / 2, 1, 5e-3);
            ++count;
        }
    }
    EXPECT_GT(count, 1000);
}

TEST_F(FittedMeshTest, NoAlphaGivesANanOrACurvatureBeyondTheCells) {
    makeBox(cycle + floorPatch, "(14 14 14) simpleGrading (1 1 1)");
    for (const double share : {0.01, 0.1, 0.5, 1.0}) {
        const std::string spoilt = fmt::format("centres ((0.5 0.5 0.2)); radius 0.3; angle 20; spoilt {};", share);
        const Places places = curvatures(spoilt);
        EXPECT_GT(places.size(), 10000);
        for (const auto& [key, place] : places) {
            ASSERT_LT(std::abs(place.curvature), 2.01 * 14) << share;
        }
    }
    curvatures("centres ((0.5 0.5 0.5) (0.2 0.2 0.2)); radius 0.03;");
    EXPECT_TRUE(holds("log", "thinner than a cell"));
    curvatures("centres ((0.5 0.5 0.5)); radius 0.3;");
    EXPECT_FALSE(holds("log", "vofcheck-warning"));
}

} // namespace vofcheck
