// libvofcheck.so in unmodified solvers, with no harness.
#include "Sandbox.hpp"
#include "core/install/FoamCase.hpp"
#include "core/install/Tool.hpp"
#include "judge/Motion.hpp"
#include "solvers/Environment.hpp"

namespace vofcheck {

/// A lid drags the fluid round a perturbed box. Each test runs it twice: with 20 correctors, and with the library.
struct LibraryTest : Sandbox {
    void SetUp() override {
        fs::rename(at("out") / runMatrix(smallColumn({{"case", "wave"},
                                                      {"resolution", 24},
                                                      {"scheme", "fixed:21"},
                                                      {"solver", "rebuilt"},
                                                      {"advection", "MULES"},
                                                      {"steps", 1},
                                                      {"outer_correctors", 2}}))
                                   .runs.at(0)
                                   .folder,
                   at("case"));

        variables = environmentOf({solver, {Installation::library()}, {}, &stockDriver()}, 2);
        variables.merge(mpiVariables());
        fs::remove_all(at("case/0.002"));

        add("system/controlDict", "endTime 0.01; writeInterval 5; writeFormat ascii; writePrecision 15;");
        add("0/U", "boundaryField { top { type fixedValue; value uniform (1 0 0); } }");
    }

    void add(const fs::path& file, const std::string& entries) const {
        const fs::path path = at("case") / file;
        writeFile(path, (fs::exists(path) ? readFile(path) : foamFile("dictionary", file.filename(), "")) + "\n" +
                            entries + "\n");
    }

    void useLibrary(const std::string& entries) const {
        add("system/controlDict", "libs (\"libvofcheck.so\");");
        add("system/fvSolution",
            fmt::format("solvers {{ \"{}\" {{ solver vofcheck; {} }} }} PIMPLE {{ nNonOrthogonalCorrectors 0; }}",
                        pressures, entries));
    }

    Series velocity() {
        fs::remove_all(at("case/0.01"));
        log = call(ranks > 1 ? Words{"mpirun", "-np", "2", solver, "-parallel", "-case", "case"}
                             : Words{solver, "-case", "case"});
        if (ranks > 1) {
            call({"reconstructPar", "-case", "case"});
        }
        return valuesOf("U");
    }

    Series valuesOf(const std::string& name) const {
        Series components;
        const std::string text = readDictionaries(at("case/0.01"), {name})[name]["internalField"].text().value_or("");
        for (const std::string& token : split(text.substr(text.find('(')), " ()\n")) {
            if (const std::optional<double> value = parseNumber(token)) {
                components.push_back(*value);
            }
        }
        return components;
    }

    void expectTheSameFlow(const Words& choices = {"", "linearSolver GAMG;", "linearSolver fast; correction krylov;",
                                                   "linearSolver fast; correction { type anderson; depth 4; }"}) {
        const Series converged = velocity();
        RecordProperty("seconds with 20 correctors", seconds());
        add("system/fvSolution", "PIMPLE { nNonOrthogonalCorrectors 0; }");
        EXPECT_GT(relativeDifference(velocity(), converged), 1e-5) << "the correction does not matter here";
        for (const std::string& choice : choices) {
            useLibrary(choice);
            EXPECT_LT(relativeDifference(velocity(), converged), 1e-6) << choice;
            EXPECT_LT(lastContinuityError(), 1e-11) << choice;
            RecordProperty("seconds with " + choice, seconds());
        }
    }

    /// What the solver prints with these entries, which are then taken out again.
    std::string logWith(const fs::path& file, const std::string& entries, int status) const {
        const std::string sound = readFile(at("case") / file);
        add(file, entries);
        std::string printed = call({solver, "-case", "case"}, status);
        writeFile(at("case") / file, sound);
        return printed;
    }

    std::size_t timesSaid(const std::string& words) const {
        return (log.size() - replaced(log, words, "").size()) / words.size();
    }

    /// Kept in the test's XML output, and never judged.
    std::string seconds() const { return split(log.substr(log.rfind("ExecutionTime"), 40), " ").at(2); }

    double lastContinuityError() const { return std::stod(log.substr(log.rfind("sum local = ") + 12)); }

    void makeSidesCyclic(const std::string& type = "cyclic") const {
        add("system/topoSetDict",
            "actions ({ name left; type faceSet; action new; source boxToFace; box (-1 -1 -1) (1e-6 1 2); }"
            "{ name right; type faceSet; action new; source boxToFace; box (0.999999 -1 -1) (2 1 2); });");
        add("system/createPatchDict",
            fmt::format(
                "pointSync false; kind {{ type {}; {} }} patches ("
                "{{ name left; patchInfo {{ $kind; neighbourPatch right; {} }} constructFrom set; set left; }}"
                "{{ name right; patchInfo {{ $kind; neighbourPatch left; {} }} constructFrom set; set right; }});",
                type, type == "cyclic" ? "" : "transform translational;",
                type == "cyclic" ? "" : "separationVector (1 0 0);",
                type == "cyclic" ? "" : "separationVector (-1 0 0);"));
        // These fields name no patch, and the utility must not see them meanwhile.
        fs::rename(at("case/0"), at("fields"));
        call({"topoSet", "-case", "case"});
        call({"createPatch", "-overwrite", "-case", "case"});
        fs::remove_all(at("case/0"));
        fs::rename(at("fields"), at("case/0"));
        for (const char* field : {"0/U", "0/p_rgh", "0/alpha.water"}) {
            add(field, fmt::format("boundaryField {{ {0} {{ type {0}; }} }}", type));
        }
    }

    void decompose() {
        add("system/decomposeParDict", "numberOfSubdomains 2; simpleCoeffs { n (2 1 1); }");
        call({"decomposePar", "-case", "case"});
        ranks = 2;
    }

    std::string solver = soundStockSolver("MULES");
    bool isFoundation = Installation::get().isFoundation();
    std::string pressures = "(p_rgh|pcorr).*";
    int ranks = 1;
    std::string log;
};

TEST_F(LibraryTest, WithACyclicPatch) {
    makeSidesCyclic();
    expectTheSameFlow();
}

TEST_F(LibraryTest, OnTwoRanksWithACyclicPatch) {
    if (!isInstalled("mpirun")) {
        GTEST_SKIP() << "mpirun is not installed";
    }
    makeSidesCyclic();
    decompose();
    expectTheSameFlow();

    useLibrary("correction auto; maxRanks 1;");
    velocity();
    EXPECT_LT(lastContinuityError(), 1e-11);
    useLibrary("solver fast;");
    velocity();
    EXPECT_EQ(timesSaid("fast leaves p_rgh to OpenFOAM's GAMG, because the run has more ranks"), 1);
}

TEST_F(LibraryTest, WithAnAmiPatchWhoseSidesLieOnOneRankOrOnTwo) {
    if (isFoundation || !isInstalled("mpirun")) {
        GTEST_SKIP() << "this needs mpirun, and the cyclicAMI of the openfoam.com line";
    }
    makeSidesCyclic("cyclicAMI");
    const Series converged = velocity();
    for (const bool isSplit : {false, true}) {
        if (isSplit) {
            decompose();
        }
        for (const char* choice : {"correction auto;", "correction residual;"}) {
            useLibrary(choice);
            EXPECT_LT(relativeDifference(velocity(), converged), 1e-6) << choice << ranks;
            EXPECT_THAT(log, Not(testing::AnyOf(HasSubstr("fast leaves"), HasSubstr("vofcheck-warning"))));
            EXPECT_LT(std::stoi(log.substr(log.find("No Iterations ", log.find("Solving for p_rgh")) + 14)),
                      contains(choice, "auto") ? 45 : 200);
        }
    }
}

TEST_F(LibraryTest, OnlyTheLastCorrectorOfAStepConvergesFully) {
    add("system/fvSolution", "PIMPLE { nOuterCorrectors 1; nCorrectors 3; }");
    const Series converged = velocity();
    add("system/fvSolution", "PIMPLE { nNonOrthogonalCorrectors 0; }");
    add("system/controlDict", "libs (\"libvofcheck.so\"); vofcheck { correction auto; }");
    EXPECT_LT(relativeDifference(velocity(), converged), 1e-5);
    EXPECT_THAT(log, Not(HasSubstr("vofcheck-warning")));
    const std::size_t last = log.rfind("Final residual = ");
    EXPECT_LT(std::stod(log.substr(last + 17)), 1e-12);
    EXPECT_GT(std::stod(log.substr(log.rfind("Final residual = ", last - 1) + 17)), 1e-11);

    add("system/controlDict", "vofcheck { correction { type residual; } }");
    EXPECT_LT(relativeDifference(velocity(), converged), 1e-8);
}

TEST_F(LibraryTest, OnAMeshThatDeforms) {
    const std::string motion = "amplitude 0.3; frequency 2; refPlaneX 0.5;";
    add("constant/dynamicMeshDict", isFoundation
                                        ? "mover { type inkJet; libs (\"libfvMeshMovers.so\"); " + motion + " }"
                                        : "dynamicFvMesh dynamicInkJetFvMesh; " + motion);
    add("0/U", "boundaryField { walls { type movingWallVelocity; value uniform (0 0 0); } top { type "
               "pressureInletOutletVelocity; value uniform (0 0 0); } }");
    add("0/p_rgh", "boundaryField { top { type totalPressure; p0 uniform 0; value uniform 0; } }");
    expectTheSameFlow();
    EXPECT_TRUE(fs::exists(at("case/0.01/polyMesh/points")));
}

TEST_F(LibraryTest, TheLaplaciansOwnLimitedSchemeIsUsed) {
    add("system/fvSchemes", "laplacianSchemes { laplacian(rAUf,p_rgh) Gauss linear limited 0.33; }");
    expectTheSameFlow();
}

TEST_F(LibraryTest, InPimpleFoam) {
    if (isFoundation) {
        add("system/controlDict", "solver incompressibleFluid;");
        add("constant/physicalProperties", "viscosityModel constant; nu 0.05;");
    } else {
        solver = Installation::get().isPackaged() ? installationPrefix() / "test/pimpleFoam"
                                                  : Installation::get().utility("pimpleFoam");
    }
    pressures = "p|pFinal";
    writeFile(at("case/0/p"), foamFile("volScalarField", "p",
                                       "dimensions [0 2 -2 0 0 0 0]; internalField uniform 0;"
                                       "boundaryField { \".*\" { type zeroGradient; } empty { type empty; } }"));
    add("0/U", "boundaryField { walls { type noSlip; } }");
    add("constant/transportProperties", "transportModel Newtonian; nu 0.05;");
    add("system/fvSchemes",
        "divSchemes { div(phi,U) Gauss linear; div((nuEff*dev2(T(grad(U))))) Gauss linear; }"
        "laplacianSchemes { default Gauss linear uncorrected; laplacian((1|A(U)),p) Gauss linear corrected; }");
    add("system/fvSolution",
        "solvers { \"p|pFinal\" { solver GAMG; smoother GaussSeidel; tolerance 1e-12; relTol 0; } }");
    expectTheSameFlow();
}

TEST_F(LibraryTest, GravityAtTheInterfaceCountsFromTheHostsReferenceHeight) {
    // The two lines of OpenFOAM differ where gravity has a positive component.
    add("constant/g", "value (0 0 9.81);");
    writeFile(at("case/constant/hRef"),
              foamFile("uniformDimensionedScalarField", "hRef", "dimensions [0 1 0 0 0 0 0]; value 3;"));
    velocity();
    const Series own = valuesOf("p_rgh");
    add("system/controlDict", "libs (\"libvofcheck.so\"); vofcheck { gravity interface; }");
    velocity();
    EXPECT_THAT(log, HasSubstr("interface=1"));
    EXPECT_LT(relativeDifference(valuesOf("p_rgh"), own), 0.05);
}

TEST_F(LibraryTest, ALoopThatIsCutShortStillConservesVolume) {
    useLibrary("correction { type residual; cap 1; }");
    velocity();
    EXPECT_EQ(timesSaid("vofcheck-correction: capped for p_rgh"), 2) << "the 1st and the 10th";
    EXPECT_LT(lastContinuityError(), 1e-11);
}

TEST_F(LibraryTest, OneLineAdoptsItAndKeepsTheCasesOwnLibraries) {
    const Series converged = velocity();
    writeFile(at("own.c"), "#include <stdio.h>\n__attribute__((constructor)) static void f(void) { puts(\"mine\"); }");
    call({"cc", "-shared", "-fPIC", "-o", "case/libown.so", "own.c"});
    add("system/fvSolution", "PIMPLE { nNonOrthogonalCorrectors 0; }");
    add("system/controlDict", "libs (\"$FOAM_CASE/libown.so\"); // libs (none);\n"
                              "libs (\"libvofcheck.so\"); vofcheck { correction auto; }");
    EXPECT_LT(relativeDifference(velocity(), converged), 1e-6);
    EXPECT_THAT(log, AllOf(HasSubstr("mine\n"), Not(HasSubstr("vofcheck-warning"))));
    EXPECT_EQ(timesSaid("is iterated by the scheme auto"), 1);
}

TEST_F(LibraryTest, TheCasesOwnLibrariesAreThoseThatOpenFoamWouldHaveLoaded) {
    for (const std::string name : {"own", "unused", "plugin"}) {
        writeFile(at("own.c"), fmt::format("#include <stdio.h>\n__attribute__((constructor)) static void f(void) "
                                           "{{ puts(\"loaded {}\"); }}",
                                           name));
        call({"cc", "-shared", "-fPIC", "-o", "case/lib" + name + ".so", "own.c"});
    }
    add("system/controlDict",
        "#ifeq a a\nlibs (\"$FOAM_CASE/libown.so\");\n#else\nlibs (\"$FOAM_CASE/libunused.so\");\n#endif\n"
        "libs (\"libvofcheck.so\" \"$FOAM_CASE/libplugin.so\");");
    velocity();
    EXPECT_THAT(log, AllOf(HasSubstr("loaded own"), HasSubstr("loaded plugin"), Not(HasSubstr("loaded unused"))));
}

TEST_F(LibraryTest, ItActsWithAnyConvectionSchemeEvenOfALaterLibrary) {
    const bool hasFused = fs::exists(Installation::get().libraryFolder() / "libfusedFiniteVolume.so");
    add("system/fvSchemes",
        fmt::format("divSchemes {{ div(rhoPhi,U) {} linear; }}", hasFused ? "fusedGauss" : "bounded Gauss"));
    add("system/controlDict", fmt::format("libs (\"libvofcheck.so\" {});", hasFused ? "fusedFiniteVolume" : ""));
    const Series own = velocity();
    add("system/controlDict", "vofcheck { gravity interface; }");
    EXPECT_GT(relativeDifference(velocity(), own), 1e-3);
    EXPECT_EQ(timesSaid("gravity is taken by the model interface"), 1);
}

TEST_F(LibraryTest, RoundOffAtOneBarIsConvergence) {
    add("constant/g", "value (0 0 0);");
    add("0/U", "boundaryField { top { type pressureInletOutletVelocity; value uniform (0 0 0); } }");
    add("0/p_rgh",
        "internalField uniform 1e5; boundaryField { top { type totalPressure; p0 uniform 1e5; value uniform 1e5; } }");
    useLibrary("");
    log = call({solver, "-case", "case"});
    EXPECT_THAT(log, Not(HasSubstr("vofcheck-correction")));
    EXPECT_EQ(timesSaid("round-off"), 1);
}

TEST_F(LibraryTest, WhatItCannotDoItSaysOnceAndLeavesToTheSolver) {
    useLibrary("");
    const std::array<const char*, 3> requests[] = {
        {"system/controlDict", "vofcheck { curvature 1; fields { curvature kappa; } }",
         "needs the solver's field kappa"},
        {"system/controlDict", "vofCheck { gravity interface; }", "meant to be vofcheck?"},
        {"system/fvSolution", "solvers { \"(p_rgh|pcorr).*\" { corection krylov; } }", "meant to be correction?"},
        {"system/fvSolution", "relaxationFactors { fields { \"p_rgh.*\" 0.7; } }", "p_rghFinal is relaxed"},
        {"system/fvSolution", "solvers { \"U.*\" { solver vofcheck; } } PIMPLE { momentumPredictor yes; }",
         "the correction of Ux is left to"}};
    for (const auto& [file, entries, warning] : requests) {
        log = logWith(file, entries, 0);
        EXPECT_EQ(timesSaid(warning), 1) << entries;
    }
}

TEST_F(LibraryTest, AMistakeIsRefusedWithWhatIsAllowed) {
    useLibrary("");
    const std::pair<const char*, const char*> mistakes[] = {{"gravity surface;", "Allowed: faceCentres, interface"},
                                                            {"gravty interface;", "unknown key gravty"},
                                                            {"fields { alfa a; }", "unknown key alfa"},
                                                            {"tolerance 1e-9;", "Add: correction auto;"},
                                                            {"correction residul;", "unknown scheme"}};
    for (const auto& [entries, remedy] : mistakes) {
        EXPECT_THAT(logWith("system/controlDict", fmt::format("vofcheck {{ {} }}", entries), 1),
                    AllOf(HasSubstr(remedy), Not(HasSubstr("\nTime = "))));
    }
    EXPECT_THAT(logWith("system/fvSolution", "solvers { \"(p_rgh|pcorr).*\" { correction residul; } }", 1),
                HasSubstr("unknown scheme"));
}

} // namespace vofcheck
