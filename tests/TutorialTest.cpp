// libvofcheck.so on the tutorials that come with v2412, coarsened.
#include "Sandbox.hpp"
#include "core/log/LogParser.hpp"
#include "solvers/Environment.hpp"

namespace vofcheck {

struct TutorialTest : Sandbox {
    void SetUp() override {
        if (Installation::get().openfoamVersion() != "v2412" || !fs::exists(tutorials)) {
            GTEST_SKIP() << "these are the tutorials of v2412";
        }
    }

    /// Copies a tutorial, and has the shell make its mesh and its first fields.
    void prepare(const std::string& name, const std::string& meshing, const std::string& initialising = "setFields",
                 const std::string& family = "multiphase") {
        fs::copy(tutorials / family / name, at("base"), fs::copy_options::recursive);
        solver = Installation::get().utility(split(name, "/").at(0));
        variables = environmentOf({solver, {Installation::library()}, {}, &stockDriver()});
        variables["FOAM_TUTORIALS"] = tutorials;
        call({"bash", "-ec",
              fmt::format("cd base; chmod -R u+w .; {}; rm -rf 0; cp -r 0.orig 0; {}", meshing, initialising)});
    }

    /// Runs a copy to its end, with lines added to controlDict and fvSolution.
    LogSummary runWith(const std::string& controls, const std::string& solution = "") {
        fs::remove_all(at("case"));
        fs::copy(at("base"), at("case"), fs::copy_options::recursive);
        const fs::path system = at("case/system");
        writeFile(system / "controlDict", readFile(system / "controlDict") + "\n" + ending + controls);
        writeFile(system / "fvSolution", readFile(system / "fvSolution") + "\n" + solution);
        writeFile(at("log"), call({solver, "-case", "case"}));
        LogSummary log = parseLog(at("log"));
        EXPECT_EQ(log.ending, Ending::completed);
        return log;
    }

    LogSummary runFast() { return runWith(library, "solvers { p_rgh { solver fast; } p_rghFinal { solver fast; } }"); }
    LogSummary runRecommended() { return runWith(library + "vofcheck { correction auto; gravity interface; }"); }

    void expectTwentySteps() {
        // Surface tension is a small force in these cases, so another curvature must change little.
        const std::string history = library + "vofcheck { history yes; ";
        const double energy = runWith(history + "}").history.at(18).sample.kineticEnergy;
        const LogSummary fitted = runWith(history + "curvature fitted; }");
        EXPECT_NEAR(fitted.history.at(18).sample.kineticEnergy / energy, 1, 0.05);
        EXPECT_THAT(fitted.warnings, testing::IsEmpty());
        EXPECT_TRUE(holds("log", "the curvature is that of the model fitted"));

        const LogSummary fast = runFast();
        EXPECT_EQ(fast.steps, 20);
        EXPECT_THAT(fast.warnings, testing::IsEmpty());
        const LogSummary recommended = runRecommended();
        EXPECT_EQ(recommended.steps, 20);
        EXPECT_GE(recommended.libraryLoops, 20);
        EXPECT_THAT(recommended.warnings, testing::IsEmpty());
        EXPECT_TRUE(holds("log", "gravity is taken by the model interface"));
        EXPECT_FALSE(holds("log", "this run is steady"));
    }

    /// The library must remove the error that the case has without correctors. Its run is the last, and leaves the log.
    void expectTheSpeedOfTenCorrectors() {
        const auto speedWith = [&](int correctors, const std::string& request) {
            const LogSummary log = runWith(
                fmt::format("adjustTimeStep no; {} vofcheck {{ history yes; {} }}", library, request),
                fmt::format("solvers {{ p_rgh {{ tolerance 1e-10; relTol 0; }} p_rghFinal {{ tolerance 1e-10; }} }}"
                            "PIMPLE {{ nNonOrthogonalCorrectors {}; }}",
                            correctors));
            EXPECT_THAT(log.warnings, testing::IsEmpty());
            return log.history.at(18).sample.maxU;
        };
        const double converged = speedWith(10, "");
        const double error = std::abs(speedWith(0, "") - converged);
        EXPECT_LT(std::abs(speedWith(0, "correction residual;") - converged), 1e-3 * error);
    }

    void append(const fs::path& file, const std::string& entries) const {
        writeFile(at("base") / file, readFile(at("base") / file) + entries + "\n");
    }

    fs::path tutorials = Installation::get().openfoamFolder() / "tutorials";
    fs::path solver;
    std::string library = "libs (\"libvofcheck.so\");";
    std::string ending = "stopAt nextWrite; writeControl timeStep; writeInterval 20;\n";
};

TEST_F(TutorialTest, AMeshThatIsRefined) {
    prepare("interFoam/laminar/damBreakWithObstacle",
            "sed -i 's/(32 32 32)/(10 10 10)/' system/blockMeshDict; blockMesh",
            "topoSet; subsetMesh -overwrite c0 -patch walls; setFields");
    expectTwentySteps();
    EXPECT_TRUE(holds("log", "Refined from"));
}

TEST_F(TutorialTest, ASlidingInterface) {
    prepare(
        "interFoam/RAS/mixerVesselAMI",
        "sed -i 's/(50 50 100)/(8 8 16)/' system/blockMeshDict; cp -r "
        "$FOAM_TUTORIALS/resources/geometry/mixerVesselAMI "
        "constant/triSurface; blockMesh; surfaceFeatureExtract; snappyHexMesh -overwrite; createBaffles -overwrite; "
        "mergeOrSplitBaffles -split -overwrite");
    // So coarse an interface would lose its overlap in longer steps.
    ending += "maxDeltaT 2e-5; deltaT 2e-5;";
    expectTwentySteps();
    EXPECT_TRUE(holds("log", "AMI: "));
    EXPECT_FALSE(holds("log", "fast leaves"));
}

TEST_F(TutorialTest, GeometricAdvectionOnASkewedMesh) {
    prepare("interIsoFoam/weirOverflow", "blockMesh");
    expectTwentySteps();
}

TEST_F(TutorialTest, AFrozenFlowIsToldOfThoughAllItsPatchesAreConstraints) {
    prepare("interIsoFoam/discInConstantFlowCyclicBCs", "blockMesh", "setAlphaField");
    EXPECT_THAT(runRecommended().warnings, testing::ElementsAre(HasSubstr("frozenFlow")));
}

TEST_F(TutorialTest, ASmallMaxIterCutsNoSolveShort) {
    if (!isInstalled("m4")) {
        GTEST_SKIP() << "m4 is not installed";
    }
    prepare("interFoam/laminar/sloshingTank2D", "m4 system/blockMeshDict.m4 > system/blockMeshDict; blockMesh");
    expectTwentySteps();
    ending = "endTime 2;\n";
    const LogSummary log = runFast();
    EXPECT_THAT(log.warnings, testing::IsEmpty());
    EXPECT_LT(log.loops.last.back().finalResidual, 2e-9);
    EXPECT_TRUE(holds("log", "No Iterations 21")) << "no solve needs more than the case's 20";
}

TEST_F(TutorialTest, ALooseRelTolCostsAWaveFlumeNoSteps) {
    prepare("interFoam/laminar/waves/stokesI", "sed -i 's/(500 1 75)/(250 1 38)/' system/blockMeshDict; blockMesh");
    expectTwentySteps();
    ending = "endTime 5; writeInterval 5;\n";
    EXPECT_LE(static_cast<double>(runFast().steps), 1.1 * static_cast<double>(runWith("").steps));
}

TEST_F(TutorialTest, ASteadyRunConvergesItsPressureFullyOnlyAtAWriteTimeAndTakesTheSamePath) {
    prepare("simpleFoam/pitzDaily", "blockMesh; mv 0 0.orig", "true", "incompressible");
    ending += "\n#remove functions\n" + library;
    const LogSummary full = runWith("vofcheck { correction krylov; tolerance 1e-9; }");
    EXPECT_FALSE(holds("log", "this run is steady"));
    const LogSummary automatic = runWith("vofcheck { correction auto; tolerance 1e-9; }");
    EXPECT_TRUE(holds("log", "this run is steady"));
    ASSERT_EQ(automatic.steps, 20);
    EXPECT_LT(automatic.loops.last.back().finalResidual, 1e-9);
    EXPECT_NEAR(automatic.history.back().firstResidual / full.history.back().firstResidual, 1, 0.02);
    EXPECT_LT(3 * automatic.linearIterations, 2 * full.linearIterations);
}

TEST_F(TutorialTest, AnOversetMeshIsLeftToOpenFoamsSolversWithItsOwnLibraries) {
    ending = "stopAt nextWrite; writeControl timeStep; writeInterval 2;\n#remove functions\n";
    prepare("overInterDyMFoam/twoSimpleRotors", "blockMesh; topoSet; subsetMesh box -patch hole -overwrite; topoSet");
    EXPECT_EQ(runFast().steps, 2);
    EXPECT_THAT(runRecommended().warnings, testing::ElementsAre(HasSubstr("overset")));
}

TEST_F(TutorialTest, ACompressibleSolverGetsTheSecondAssemblyThatItNeeds) {
    prepare(
        "compressibleInterFoam/laminar/depthCharge2D",
        "sed -i 's/(80 160 1)/(20 40 1)/' system/blockMeshDict; echo 'vertices ((0 0 0) (1 0.6 0) (1 2.6 0) (0 2 0) '"
        "'(0 0 0.1) (1 0.6 0.1) (1 2.6 0.1) (0 2 0.1));' >> system/blockMeshDict; blockMesh");
    append("system/fvSchemes",
           "laplacianSchemes { default Gauss linear corrected; } snGradSchemes { default corrected; }");
    // Water of constant density has cells with nothing but the Laplacian, as a solver with one matrix has.
    for (const char* water :
         {"", "thermoType { equationOfState rhoConst; } mixture { equationOfState { rho 1027; } }"}) {
        append("constant/thermophysicalProperties.water", water);
        expectTheSpeedOfTenCorrectors();
        EXPECT_TRUE(holds("log", "is raised to 1")) << water;
        EXPECT_FALSE(holds("log", "is 0 again")) << water;
    }
}

TEST_F(TutorialTest, APhaseChangeSolverLosesThatAssemblyOnceItsFluxShowsOneMatrix) {
    prepare("interPhaseChangeFoam/cavitatingBullet",
            "sed -i 's/(15 15 50)/(3 3 10)/' system/blockMeshDict; mkdir -p constant/triSurface; cp "
            "$FOAM_TUTORIALS/resources/geometry/bullet.stl.gz constant/triSurface; blockMesh; snappyHexMesh -overwrite",
            "potentialFoam -pName p_rgh -writephi");
    append("system/fvSchemes", "laplacianSchemes { default Gauss linear corrected; }");
    ending += "deltaT 2e-7;";
    expectTheSpeedOfTenCorrectors();
    EXPECT_TRUE(holds("log", "is 0 again"));
    EXPECT_EQ(parseLog(at("log")).history.back().solves, 3) << "one for each corrector";
}

} // namespace vofcheck
