// A user's dictionaries, as OpenFOAM reads them for us.
#include "Sandbox.hpp"
#include "cases/CaseSettings.hpp"

namespace vofcheck {

struct DictionaryTest : Sandbox {
    CaseSettings loopsIn(const std::string& text) const {
        writeFile(at("system/fvSolution"), text);
        return readCaseSettings(at("."));
    }
};

TEST_F(DictionaryTest, DirectivesAndMacrosGiveWhatOpenFoamReads) {
    writeFile(at("lib/loops"), "nNonOrthogonalCorrectors 6;");
    writeFile(at("lib/outer"), "#include \"<case>/lib/loops\"");
    setenv("LOOPS_FOLDER", at("lib").c_str(), 1);
    const std::pair<const char*, int> files[] = {
        {"PISO\r\n{\r\n// nNonOrthogonalCorrectors 9;\r\n nNonOrthogonalCorrectors /* 8 */ 3;\r\n}", 3},
        {"potentialFlow { nNonOrthogonalCorrectors 10; } SIMPLE { }", 0},
        {"PIMPLE { nNonOrthogonalCorrectors 1; nNonOrthogonalCorrectors 5; }", 5},
        {"a yes; PIMPLE {\n#if $a\nnNonOrthogonalCorrectors 2;\n#else\nnNonOrthogonalCorrectors 7;\n#endif\n}", 2},
        {"a b; PIMPLE {\n#ifeq $a b\nnNonOrthogonalCorrectors 3;\n#else\nnNonOrthogonalCorrectors 7;\n#endif\n}", 3},
        {"n 4;\n#inputMode protect\nn 9; PIMPLE { nNonOrthogonalCorrectors $n; }", 4},
        {"n 5; PIMPLE { n 9; nNonOrthogonalCorrectors ${../n}; }", 5},
        {"PIMPLE { #include \"$LOOPS_FOLDER/loops\"\n}", 6},
        {"PIMPLE { #include \"../lib/outer\"\n}", 6}};
    for (const auto& [text, correctors] : files) {
        EXPECT_EQ(loopsIn(text).nonOrthogonalCorrectors, correctors) << text;
    }
}

TEST_F(DictionaryTest, NoCodeRunsAndWhatItWouldGiveIsUnknown) {
    const std::string code = "#codeStream { code #{ system(\"touch " + at("ran").string() + "\"); #}; }";
    for (const std::string& loops :
         Words{"nNonOrthogonalCorrectors #calc \"1 + 1\";", "nNonOrthogonalCorrectors " + code + ";", code}) {
        const CaseSettings settings = loopsIn("PIMPLE { " + loops + " nCorrectors 3; }");
        EXPECT_FALSE(settings.nonOrthogonalCorrectors) << loops;
        EXPECT_THAT(settings.note, HasSubstr("computed"));
        EXPECT_EQ(settings.innerCorrectors, 3);
    }
    EXPECT_EQ(entriesOf(at(".")).size(), 1U);
    EXPECT_EQ(entriesOf(at("system")).size(), 1U);
}

TEST_F(DictionaryTest, WhatOpenFoamCannotReadGetsItsMessage) {
    EXPECT_THAT(refusalOf([&] { loopsIn("PIMPLE { #include \"absent\"\n}"); }),
                AllOf(HasSubstr("cannot read"), HasSubstr("absent")));
    EXPECT_THAT(refusalOf([&] { loopsIn("a $b;"); }), HasSubstr("fvSolution"));
}

TEST_F(DictionaryTest, ReadsUnitsOrSaysThatItCannot) {
    const auto settingsWith = [&](const std::string& viscosity) {
        writeFile(at(".") / "constant/transportProperties", "mu 1e-6; phases (a b); a { rho [kg cm^-3] 1e-3; nu " +
                                                                viscosity + "; } b { rho 1; nu 0; } sigma 0;");
        return readCaseSettings(at("."));
    };
    for (const char* viscosity : {"[mm^2 s^-1] 1", "nu [mm^2 s^-1] 1", "$mu", "[0 2 -1 0 0] 1e-6"}) {
        const CaseSettings settings = settingsWith(viscosity);
        EXPECT_NEAR(settings.fluids["water"]["nu"].get<double>(), 1e-6, 1e-18) << viscosity;
        EXPECT_NEAR(settings.fluids["water"]["rho"].get<double>(), 1000, 1e-9);
        EXPECT_THAT(joined(settings.assumed), Not(HasSubstr("viscosity"))) << viscosity;
    }
    EXPECT_THAT(joined(settingsWith("[ft^2 s^-1] 1").assumed), HasSubstr("the viscosity of a could not be read"));
}

TEST_F(DictionaryTest, TheStepIsTheOneThatAFluidAtRestTakes) {
    writeFile(at(".") / "system/controlDict", "deltaT 1; adjustTimeStep yes; maxDeltaT 0.1;");
    writeFile(at(".") / "system/fvSolution", "PIMPLE { maxDeltaT 0.002; }");
    writeFile(at(".") / "0.orig/alpha.water", "boundaryField { wall { type constantAlphaContactAngle; } }");
    EXPECT_EQ(readCaseSettings(at(".")).deltaT, 0.1);
    writeFile(at(".") / "system/fvSchemes", "ddtSchemes { default localEuler; }");
    EXPECT_EQ(readCaseSettings(at(".")).deltaT, 0.002);
    EXPECT_THAT(joined(readCaseSettings(at(".")).assumed), HasSubstr("contact angles"));
}

TEST_F(DictionaryTest, ReadsBothLinesFilesAndTakesOverNothingThatCouldRun) {
    const auto write = [&](const char* name, const char* text) { writeFile(at(".") / name, text); };
    write("constant/phaseProperties", "phases (gas oil);\r\nsigma { type constant; sigma 0.03; }");
    write("constant/physicalProperties.oil", "nu nu [0 2 -1 0 0 0 0] 1e-4; rho 900;");
    write("constant/physicalProperties.gas", "nu 2e-5; rho 2;");
    write("constant/g", "value (0 -9.81 0);");
    write("system/loops", "n 3;");
    write("system/fvSolution", "#include \"loops\"\nPIMPLE { \"nNonOrth.*\" $n; } solvers { p_rgh { solver PCG; "
                               "preconditioner DIC; tolerance 1e-7; relTol 0.05; } p_rghFinal { $p_rgh; relTol 0; } }");
    write("system/fvSchemes", "laplacianSchemes { default Gauss linear limited corrected 0.5; } snGradSchemes { "
                              "default corrected; } gradSchemes { default #calc \"1\"; }");
    CaseSettings settings = readCaseSettings(at("."));
    EXPECT_EQ(settings.fluids,
              R"({"water": {"rho": 900, "nu": 1e-4}, "air": {"rho": 2, "nu": 2e-5}, "sigma": 0.03})"_parsed);
    EXPECT_EQ(settings.gravity, (std::array{0.0, -9.81, 0.0}));
    EXPECT_EQ(settings.nonOrthogonalCorrectors, 3);
    EXPECT_EQ(settings.linearSolver.format(), "solver PCG;\npreconditioner DIC;\ntolerance 1e-07;\nrelTol 0;\n");
    EXPECT_THAT(settings.mending.format(), HasSubstr("snGrad(rho) limited 0.5;"));
    EXPECT_THAT(settings.schemes.format(), Not(HasSubstr("#")));
    EXPECT_THAT(joined(settings.assumed), AllOf(HasSubstr("scheme of"), HasSubstr("time step")));

    write("constant/phaseProperties", "");
    write("constant/transportProperties",
          "phases (a b); a { rho 1; nu 0; } b { rho 2; nu 0; } sigma sigma [1 0 -2 0 0] 0;");
    EXPECT_EQ(readCaseSettings(at(".")).fluids["water"]["rho"], 2);
}

} // namespace vofcheck
