// The solver is right: at rest where it must be, and moving as it must.
#include "Sandbox.hpp"

#include <regex>

namespace vofcheck {

struct PhysicsTest : Sandbox {};

// Its non-orthogonal meshes also guard against the miscompilation at -O3.
TEST_F(PhysicsTest, QuickSuitePassesWithThePapersAnglesAndErrors) {
    const Results results = launch({"run", "quick"});
    EXPECT_EQ(results.count(Verdict::pass), 12);
    const auto& droplet = runOf(results, "droplet perturbMesh fixed:1");
    const auto& column = runOf(results, "column perturbMesh fixed:1");
    const auto& dual = runOf(results, "column polyDual fixed:1");
    EXPECT_NEAR(droplet.nonorthGlobal, 12.797, 1e-3);
    EXPECT_NEAR(droplet.nonorthLocal, 10.085, 1e-3);
    EXPECT_NEAR(column.nonorthLocal, 12.169, 1e-3);
    EXPECT_NEAR(dual.nonorthGlobal, 33.97, 0.01);
    EXPECT_EQ(dual.cells, 62191);
    // The independent value for the droplet's first step depends on the advection, and exists for this one.
    if (droplet.spec.advection == "isoAdvector") {
        EXPECT_NEAR(droplet.series("velocity_error").at(0), 1.1e-4, 0.1e-4);
    }
    EXPECT_NEAR(column.series("velocity_error").at(0), 3.0e-5, 0.2e-5);
    EXPECT_NEAR(dual.series("velocity_error").at(9), 1.1e-2, 0.2e-2);
    EXPECT_LT(std::abs(droplet.initialVolumeError), 0.005);
    EXPECT_TRUE(holds("out/report.html", "data:image/svg+xml"));
    EXPECT_FALSE(holds("out/report.html", "Not drawn"));
    EXPECT_TRUE(holds("out/junit.xml", R"(tests="12" failures="0")"));
}

TEST_F(PhysicsTest, WaveHasThePeriodOfLinearTheoryWithEachAdvection) {
    const Results results = launch({"run", "motion"});
    EXPECT_EQ(results.count(Verdict::pass), 6);
    const auto hasPeriod = [](const auto& run) { return std::ranges::count(run.checks, "wave period", &Check::name); };
    EXPECT_EQ(std::ranges::count_if(results.runs, hasPeriod), 2);
    EXPECT_TRUE(holds("out/tables/checks.md", "1.179 s"));
}

TEST_F(PhysicsTest, CollapseFollowsTheStockSolverWithEachAdvection) {
    const Results results = launch({"run", "stock", "--only", "collapse"});
    EXPECT_EQ(results.count(Verdict::pass), 2);
    for (const auto& run : results.runs) {
        const double startingArea = 0.25 / 40;
        EXPECT_GT(run.series("front").back(), 3 * startingArea) << run.spec.label();
    }
}

TEST_F(PhysicsTest, GravityAtFaceCentresAcceleratesThePerturbedColumn) {
    const Results results =
        runMatrix(smallColumn({{"resolution", 30}, {"scheme", "fixed:10"}, {"gravity", "faceCentres"}}));
    for (int step = 1; step <= 3; ++step) {
        EXPECT_NEAR(results.runs.at(0).series("velocity_error").at(step - 1) / step, 0.00909, 0.0001);
    }
}

// The droplet crosses 4e-12 of a cell in a step.
TEST_F(PhysicsTest, AVerySlowDropletStillMoves) {
    const std::string slow = variant("droplet", R"({"sigma": 0, "velocity": [2e-11, 0, 0], "walls": "open"})"_parsed);
    const Json entry = smallColumn(
        {{"case", slow}, {"mesh", "blockMesh"}, {"resolution", 20}, {"linear_solver", "fast"}, {"steps", 20}});
    const auto run = runMatrix(entry).runs.at(0);
    const Series& places = run.series("centroid");
    const Series& times = run.series("time");
    EXPECT_NEAR((places.back() - places.front()) / (times.back() - times.front()), 2e-11, 2e-12);
}

// On an orthogonal mesh, the line after a solve begins with the true residual that the solve has left.
TEST_F(PhysicsTest, ASolveWithAnEarlierLoopsMatrixReachesTheResidualThatItReports) {
    const Results results = runMatrix(smallColumn({{"case", "collapse"},
                                                   {"mesh", "blockMesh"},
                                                   {"resolution", 16},
                                                   {"delta_t", {1e-5, 1e-3}},
                                                   {"steps", 20},
                                                   {"scheme", "residual"},
                                                   {"linear_solver", "fast"}}));
    const std::regex pair(R"(Final residual = (\S+), No Iterations [1-9]\d*\nfast: .* Initial residual = (\S+),)");
    ASSERT_EQ(results.runs.size(), 2);
    for (const auto& run : results.runs) {
        // The first solve is left out: it starts from no pressure, and so changes the residual's normalisation.
        std::string log = readFile(at("out") / run.log);
        log.erase(0, log.find("PIMPLE: iteration 2"));
        int solves = 0;
        for (std::sregex_iterator each(log.begin(), log.end(), pair), end; each != end; ++each, ++solves) {
            EXPECT_NEAR(std::stod((*each)[2]), std::stod((*each)[1]), 1e-13) << run.log << ", solve " << solves;
        }
        EXPECT_GT(solves, 40);
    }
}

TEST_F(PhysicsTest, NoLinearSolverIteratesWhileTheResidualIsUnderTheTolerance) {
    const Results results = runMatrix(smallColumn({{"linear_solver", {"GAMG", "PCG", "fast"}}, {"steps", 30}}));
    const std::regex solve(R"(Initial residual = (\S+), Final residual = \S+, No Iterations (\d+))");
    ASSERT_EQ(results.runs.size(), 3);
    for (const auto& run : results.runs) {
        const std::string log = readFile(at("out") / run.log);
        int solves = 0;
        for (std::sregex_iterator each(log.begin(), log.end(), solve), end; each != end; ++each, ++solves) {
            EXPECT_EQ(std::stod((*each)[1]) < 1e-12, (*each)[2] == "0") << run.log << ", solve " << solves;
        }
        EXPECT_GT(solves, 120);
    }
}

// The time step gives N = 10 the viscous number of the paper's N = 60.
TEST_F(PhysicsTest, DropletTakesNoSlipWallsWhereSlipIsUnstable) {
    Json own = readJson(Installation::data("cases/droplet.json"));
    own["ceilings"] = {{"velocity", 1e-9}, {"pressure_jump", 1}};
    writeFile(at("slip.json"), own.dump());
    own["walls"] = "noSlip";
    writeFile(at("still.json"), own.dump());
    const Results results = runMatrix({{"case", {"droplet", "slip.json", "still.json"}},
                                       {"mesh", "polyDual"},
                                       {"resolution", 10},
                                       {"scheme", "residual"},
                                       {"delta_t", 3.6e-3},
                                       {"steps", 20}},
                                      1);
    const auto advises = [](const Check& check) { return contains(check.note, "noSlip"); };
    EXPECT_LT(runOf(results, "droplet").peakVelocityError, 1e-8);
    EXPECT_TRUE(contains(runOf(results, "droplet").expected, "with no-slip walls"));
    EXPECT_EQ(runOf(results, "slip.json").verdict, Verdict::fail);
    EXPECT_TRUE(std::ranges::any_of(runOf(results, "slip.json").checks, advises));
    EXPECT_EQ(runOf(results, "still.json").verdict, Verdict::pass);
}

TEST_F(PhysicsTest, FusedOperatorsEqualOpenFoamsOnNonOrthogonalMeshes) {
    const Json same = R"({"agrees_with": {"operators": "general", "in": "velocity_field", "within": 1e-6}})"_parsed;
    Json matrix = Json::array();
    for (
        const char* changes :
        {R"({"gravity": "faceCentres", "mesh": ["perturbMesh", "polyDual"]})",
         R"({"gravity": "faceCentres", "mesh": ["perturbMesh", "polyDual"], "advection": "MULES"})",
         R"({"case": "droplet", "resolution": 16, "curvature": "computed", "advection": "MULES", "steps": 10})",
         R"({"case": "droplet", "resolution": 16, "curvature": "computed", "gradient": ["gauss", "leastSquares"]})",
         R"({"case": "droplet", "resolution": 16, "curvature": "computed", "convection": "limitedLinearV", "steps": 6})",
         // Cells that fill no row of four, geometry that repeats, and faces in no order.
         R"({"case": "droplet", "resolution": 15, "curvature": "computed", "mesh": "blockMesh"})",
         R"({"case": "droplet", "resolution": 11, "curvature": "computed", "mesh": "tetMesh"})",
         // Pairs of groups, for the widest registers, with a limiter. polyDual has oblique pairs.
         R"({"case": "droplet", "resolution": 16, "curvature": "computed", "convection": "limitedLinearV", "steps": 6,
             "mesh": "blockMesh"})",
         R"({"case": "collapse", "steps": 20, "inner_correctors": 2, "splitting": ["orthogonal", "minimum"]})"}) {
        Json entry = smallColumn(parseJson(changes, "test"));
        entry["scheme"] = "fixed:2";
        // The next test holds our geometric advection to OpenFOAM's.
        if (entry.value("advection", "") != "MULES") {
            entry.update({{"advection", Installation::get().geometricAdvection()}, {"advector", "OpenFOAM"}});
        }
        matrix.emplace_back(entry)["operators"] = "general";
        matrix.emplace_back(entry)["expect"] = same;
    }
    const Results results = runMatrix(matrix);
    EXPECT_EQ(results.count(Verdict::pass), 13);
    for (const auto& run : results.runs) {
        EXPECT_EQ(holds("out" / fs::path(run.log), "Operators: fused"), run.verdict == Verdict::pass);
        EXPECT_EQ(run.advector == "vofcheck", run.verdict == Verdict::pass && run.spec.advection == "MULES");
    }
}

TEST_F(PhysicsTest, FusedOperatorsLogTheCourantNumbersOfTheGeneralOnes) {
    const Json moving{{"case", "collapse"}, {"resolution", 15}, {"steps", 20}, {"advection", "MULES"}};
    Json matrix{smallColumn(moving), smallColumn(moving)};
    matrix[1]["operators"] = "general";
    std::vector<double> means;
    std::vector<double> largest;
    const Results results = runMatrix(matrix);
    for (const auto& run : results.runs) {
        const std::string log = readFile(at("out") / run.log);
        const Words words = split(log.substr(log.rfind("Courant Number"), 100), " \n");
        means.push_back(parseNumber(words.at(3)).value_or(0));
        largest.push_back(parseNumber(words.at(5)).value_or(0));
    }
    ASSERT_EQ(means.size(), 2);
    EXPECT_NEAR(means[0] / means[1], 1, 1e-6);
    EXPECT_NEAR(largest[0] / largest[1], 1, 1e-6);
}

// The two cut flat faces alike. A warped face is a fan of triangles to ours, and one polygon to OpenFOAM's,
// which on perturbMesh changes this flow by about 2%.
TEST_F(PhysicsTest, OurGeometricAdvectionFollowsOpenFoamsWithEachReconstruction) {
    Words advections = Installation::get().advections();
    std::erase_if(advections, [](const std::string& name) { return name == "MULES" || name == "PLIC"; });
    if (advections.empty()) {
        GTEST_SKIP() << "this OpenFOAM has no isoAdvector";
    }
    Json matrix = Json::array();
    for (const auto& [changes, within] :
         {std::pair{R"({"case": "droplet", "resolution": 20, "curvature": "computed", "mesh": "blockMesh"})", 1e-5},
          {R"({"case": "droplet", "resolution": 16, "curvature": "computed", "mesh": "shearMesh", "angle": 20})", 1e-4},
          {R"({"case": "droplet", "resolution": 16, "curvature": "computed"})", 3e-2},
          {R"({"gravity": "faceCentres", "mesh": "polyDual"})", 1e-4},
          {R"({"case": "collapse", "resolution": 16, "mesh": "blockMesh", "delta_t": 1e-3, "steps": 60})", 1e-4}}) {
        Json entry =
            smallColumn({{"scheme", "fixed:2"}, {"steps", 10}, {"linear_solver", "fast"}, {"advection", advections}});
        entry.update(parseJson(changes, "test"));
        matrix.emplace_back(entry)["advector"] = "OpenFOAM";
        matrix.emplace_back(entry)["expect"] = {
            {"agrees_with", {{"advector", "OpenFOAM"}, {"in", "velocity_field"}, {"within", within}}}};
    }
    const Results results = runMatrix(matrix);
    EXPECT_EQ(results.count(Verdict::pass), 5 * advections.size());
    for (const auto& run : results.runs) {
        EXPECT_EQ(run.advector, run.verdict == Verdict::pass ? "vofcheck" : "OpenFOAM");
        EXPECT_GT(run.velocityError, 1e-3) << run.spec.label();
    }
}

TEST_F(PhysicsTest, InitialWaterIsBoundedAndHasItsVolumeOnAnyMesh) {
    Json entry = smallColumn(R"({"case": ["column", "droplet"], "mesh": ["perturbMesh", "tetMesh", "polyDual"],
        "seed": [2, 3], "directions": "isotropic", "scheme": "fixed:1", "steps": 1})"_parsed);
    for (const auto& run : runMatrix(entry).runs) {
        EXPECT_LT(std::abs(run.initialVolumeError), run.spec.caseName == "column" ? 1e-12 : 0.01) << run.spec.label();
        const Json initial = readJson(at("out") / run.folder / "initial.json");
        EXPECT_TRUE(initial["alpha_min"] >= 0 && initial["alpha_max"] <= 1) << run.spec.label();
    }
}

TEST_F(PhysicsTest, EveryMeshPassesCheckMesh) {
    variables = Installation::get().variables();
    for (const std::string type : {"blockMesh", "perturbMesh", "polyDual", "tetMesh", "shearMesh"}) {
        Words arguments{"mesh", type, "--resolution", "12", "--out", type, "--json"};
        if (type == "shearMesh") {
            arguments.emplace_back("--angle=40");
        }
        const Json facts = parseJson(command(arguments), type);
        const std::string log = call({Installation::get().utility("checkMesh"), "-case", type});
        EXPECT_THAT(log, HasSubstr("Mesh OK"));
        const std::string label = "non-orthogonality Max: ";
        EXPECT_NEAR(std::stod(log.substr(log.find(label) + label.size())), numberIn(facts, "nonorth_global"), 1e-3);
    }
}

} // namespace vofcheck
