// The fitted curvature in solvers: what is at rest stays so, and what must move does.
#include "Sandbox.hpp"
#include "judge/Motion.hpp"

namespace vofcheck {

struct CurvatureTest : Sandbox {
    static Json fitted(const Json& changes) {
        Json entry{{"case", "staticDroplet2D"}, {"mesh", "perturbMesh"},   {"resolution", 32},  {"scheme", "residual"},
                   {"curvature", "fitted"},     {"linear_solver", "fast"}, {"tolerance", 1e-10}};
        entry.update(changes);
        return entry;
    }

    static double peakOf(const vofcheck::Run& run) { return run.quantities.at("peak_velocity_error"); }
};

TEST_F(CurvatureTest, ADropletStaysAtRestInAnySolverWithAnyAdvection) {
    const Results results =
        runMatrix({fitted({{"solver", {"builtin", "rebuilt"}}, {"advection", {"geometric", "MULES"}}}),
                   fitted({{"mesh", "triMesh"}})});
    EXPECT_EQ(results.count(Verdict::pass), 5);
    for (const auto& run : results.runs) {
        EXPECT_LT(peakOf(run), 2e-3) << run.spec.label();
        EXPECT_NEAR(run.pressureJump, 72.74, 0.05) << run.spec.label();
        EXPECT_FALSE(holds("out" / fs::path(run.log), "vofcheck-warning")) << run.spec.label();
    }
}

TEST_F(CurvatureTest, ItStaysSoForTenTimesTheBenchmark) {
    for (const auto& run : runMatrix(fitted({{"seed", {1, 2, 3}}, {"steps", 3880}})).runs) {
        EXPECT_LT(peakOf(run), 5e-3) << run.spec.label();
    }
}

TEST_F(CurvatureTest, TheCapillaryWaveSwingsAtItsRate) {
    const Results results =
        runMatrix({fitted({{"case", "capillaryWave"}}),
                   fitted({{"case", "capillaryWave"}, {"mesh", "blockMesh"}, {"advection", "MULES"}})});
    for (const auto& run : results.runs) {
        EXPECT_LT(run.quantities.at("rms_error"), 0.02) << run.spec.label();
    }
}

// Taken linearly to the faces, as the host would by itself, the same curvature leaves several times as much.
TEST_F(CurvatureTest, AMovingDropletIsAsQuietInAnUnmodifiedSolverAsInOurs) {
    const std::string flat = variant("translatingDroplet", {{"planar", true}});
    const Results results =
        runMatrix(fitted({{"case", flat}, {"mesh", "blockMesh"}, {"solver", {"builtin", "rebuilt"}}}));
    EXPECT_LT(peakOf(results.runs.at(0)), 0.1);
    // Foundation 11 disturbs a dense moving droplet by 1.3 m/s in its first step, even without surface tension.
    if (!Installation::get().isFoundation()) {
        EXPECT_NEAR(peakOf(results.runs.at(1)) / peakOf(results.runs.at(0)), 1, 0.2);
    }
    EXPECT_GT(lastOf(results.runs.at(1).series("centroid")), 0.016);
}

TEST_F(CurvatureTest, ADropletTakesTheContactAngleOfOpenFoamsOwnPatch) {
    for (const int angle : {45, 150}) {
        const std::string sessile =
            variant("sessileDroplet", {{"contact_angle", angle}, {"extent", {2, 1, 2}}, {"end_time", 15}});
        const Json entry =
            fitted({{"case", sessile}, {"mesh", "blockMesh"}, {"resolution", 10}, {"solver", {"builtin", "rebuilt"}}});
        for (const auto& run : runMatrix(entry).runs) {
            EXPECT_LT(run.quantities.at("radius_error"), 0.01) << angle << run.spec.label();
        }
    }
}

TEST_F(CurvatureTest, ItsErrorFallsAtSecondOrderWhereTheSolversOwnDoesNot) {
    const Results results = launch({"benchmark", "--case", "ellipseCurvature", "--mesh", "perturbMesh", "--set",
                                    "curvature=computed,fitted", "--solver", "builtin", "--solver", "rebuilt"});
    ASSERT_EQ(results.benchmarks.at(0).lines.size(), 4);
    for (const StudyLine& line : results.benchmarks[0].lines) {
        const bool isFitted = contains(line.label, "fitted");
        EXPECT_EQ(line.converges, isFitted) << line.label;
        EXPECT_EQ(line.order > 1.5, isFitted) << line.label;
    }
    EXPECT_EQ(results.count(Verdict::knownDeviation), 2);
}

TEST_F(CurvatureTest, ASolverThatHidesItsCurvatureIsNotJudgedUnlessAModelWasAsked) {
    scriptedSolver("silent", R"("$solver" | sed 's/ rmsError=.*//')");
    Words arguments{"benchmark", "--case", "circleCurvature", "--resolution", "24", "--solver", "./silent"};
    EXPECT_EQ(launch(arguments).count(Verdict::unjudged), 1);
    arguments.insert(arguments.end(), {"--set", "curvature=fitted"});
    EXPECT_THAT(launch(arguments, 1).runs.at(0).complaint(), HasSubstr("rms_error"));
}

TEST_F(CurvatureTest, SpheresOnTetrahedraAndPolyhedra) {
    const Json entry = fitted({{"case", "sphereCurvature"}, {"mesh", {"tetMesh", "polyDual"}}, {"resolution", 16}});
    for (const auto& run : runMatrix(entry).runs) {
        EXPECT_LT(run.quantities.at("rms_error"), 2e-3) << run.spec.label();
    }
}

TEST_F(CurvatureTest, ItSaysWhereTheInterfaceIsTooThickForIt) {
    for (const auto& [cells, warns] : {std::pair{0.5, false}, {1.5, true}}) {
        const std::string smooth = variant("ellipseCurvature", {{"thickness", cells / 48}});
        const auto run = runMatrix(fitted({{"case", smooth}, {"resolution", 48}, {"expect", "survey"}})).runs.at(0);
        EXPECT_EQ(holds("out" / fs::path(run.log), "worse than the solver's own"), warns) << cells;
    }
}

TEST_F(CurvatureTest, ASplashRunsToItsEnd) {
    variables["FOAM_SIGFPE"] = "true";
    const std::string splash = variant("collapse", {{"sigma", 0.5}});
    const Json entry = fitted({{"case", splash},
                               {"mesh", "blockMesh"},
                               {"resolution", 24},
                               {"advection", {"geometric", "MULES"}},
                               {"convection", "upwind"},
                               {"outer_correctors", 1},
                               {"inner_correctors", 2},
                               {"steps", 4000}});
    for (const auto& run : runMatrix(entry).runs) {
        EXPECT_TRUE(run.isCompleted()) << run.cause;
        EXPECT_GT(largestOf(run.series("velocity_error")), 2);
    }
}

} // namespace vofcheck
