// A sample of the planted faults. tests/faults/measureFaults runs them all.

#include "Sandbox.hpp"
#include "tests/faults/Catalogue.hpp"

namespace vofcheck {

struct FaultTest : Sandbox {
    FaultTest() { variables = mpiVariables(); }

    static Fault faultNamed(const std::string& name) {
        const std::vector<Fault> faults = faultCatalogue();
        return faults.at(std::ranges::find(faults, name, &Fault::name) - faults.begin());
    }

    void expectNamed(
        const Words& names,
        const std::string& terms =
            "pressure,surface_tension,gravity,viscosity,convection,advection,time,wetting,restart,parallel,renumbering")
        const {
        for (const std::string& name : names) {
            const Fault fault = faultNamed(name);
            if (!fault.isAvailable()) {
                GTEST_SKIP() << "only Debian's OpenFOAM comes with the source of its solvers";
            }
            const Results results = launch({"verify", "--solver", fault.writeSolver(at(".")), "--only", terms}, 1);
            EXPECT_THAT(wrongTermsOf(results), testing::UnorderedElementsAreArray(fault.terms)) << name;
        }
    }
};

TEST_F(FaultTest, FourFaultsAtOnceAreAllNamed) {
    expectNamed({"fourAtOnce"});
}

TEST_F(FaultTest, AFaultInAForceIsNamedAlone) {
    expectNamed({"velocityCorrectionShort", "transposeMissing"});
}

TEST_F(FaultTest, AFaultInTransportIsNamedAlone) {
    expectNamed({"massFluxInterpolated", "curvatureNotExchanged"});
}

TEST_F(FaultTest, ACoefficientThatIsOnePercentOffShows) {
    expectNamed({"viscosityOnePercent", "inertiaOnePercent", "convectionOnePercent", "gravityOnePercent",
                 "curvatureOnePercent"},
                "consistency");
}

TEST_F(FaultTest, TheFoundationsStressOnFacesIsUnstable) {
    expectNamed({"transposeOnFaces"}, "stability");
}

TEST_F(FaultTest, ThePapersDropletFailsWithANegatedSigma) {
    writeSuite({{"case", "droplet"}, {"mesh", "blockMesh"}, {"resolution", 20}, {"scheme", "residual"}, {"steps", 2}});
    const std::string solver = faultNamed("sigmaNegated").writeSolver(at("."));
    EXPECT_THAT(command({"run", "suite.json", "--solver", solver}, 1),
                AllOf(HasSubstr("surface tension has the wrong sign"), HasSubstr("balance only"),
                      HasSubstr("vofcheck verify")));
}

TEST_F(FaultTest, TheStaticDropletNeedsItsJumpFromBothSides) {
    Fault strong = faultNamed("sigmaLow");
    strong.name = "sigmaHigh";
    strong.input = replaced(strong.input, "0.6", "1.8");
    const Results results = launch(
        {"benchmark", "--case", "staticDroplet2D", "--resolution", "32", "--set", "advection=MULES", "--solver",
         "rebuilt", "--solver", faultNamed("sigmaLow").writeSolver(at(".")), "--solver", strong.writeSolver(at("."))},
        1);
    EXPECT_EQ(results.runs.at(0).verdict, Verdict::pass);
    EXPECT_THAT(results.runs.at(1).complaint(), HasSubstr("signed pressure jump"));
    EXPECT_THAT(results.runs.at(2).complaint(), HasSubstr("signed pressure jump"));
}

} // namespace vofcheck
