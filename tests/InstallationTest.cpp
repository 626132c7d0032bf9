// The suite `installation`, and the libraries that a user's solver is run with.
#include "Sandbox.hpp"
#include "core/support/Hash.hpp"

namespace vofcheck {

struct InstallationTest : Sandbox {
    void putFirstOnThePath(const fs::path& folder) {
        variables["PATH"] = folder.string() + ":" + environmentVariable("PATH");
    }

    /// The complaints of the runs that failed.
    static Words complaintsOf(const Results& results) {
        Words complaints;
        for (const auto& run : results.runs) {
            if (run.verdict == Verdict::fail) {
                complaints.push_back(run.complaint());
            }
        }
        return complaints;
    }

    /// As if the user had edited and compiled OpenFOAM's libinterfaceProperties.so: in the copy, the small number that
    /// keeps the interface's normal finite has another value.
    void buildOwnLibrary(double smallNumber) {
        const auto bytes = [](const double& value) {
            return std::string(reinterpret_cast<const char*>(&value), sizeof value);
        };
        const std::string stock = readFile(Installation::get().libraryFolder() / library);
        ASSERT_TRUE(contains(stock, bytes(1e-8)));
        writeFile(at("own libs") / library, replaced(stock, bytes(1e-8), bytes(smallNumber)));
        variables["LD_LIBRARY_PATH"] = "own libs:" + environmentVariable("LD_LIBRARY_PATH");
    }

    static const LoadedLibrary& loaded(const vofcheck::Run& run, const std::string& name) {
        if (std::ranges::count(run.libraries, name, &LoadedLibrary::name) != 1) {
            throw std::runtime_error("not exactly one " + name + " was loaded");
        }
        return *std::ranges::find(run.libraries, name, &LoadedLibrary::name);
    }

    const std::string library = "libinterfaceProperties.so";
};

// Debian's v1912 and conda-forge's v2412 are both miscompiled, each in its own way.
TEST_F(InstallationTest, TheInstalledSolverPassesOrItsRemedyMakesItPass) {
    const Exit exit =
        execute({.arguments = {program, "run", "installation", "--out", at("out")}, .deadline = Deadline(850)});
    const Words complaints = complaintsOf(readResults(at("out")));
    ASSERT_EQ(exit.status, complaints.empty() ? 0 : 1) << exit.output;
    const fs::path remedy = Installation::helper("rebuilt");
    EXPECT_THAT(complaints, testing::Each(AllOf(HasSubstr("point to"), HasSubstr(remedy))));
    if (!complaints.empty() && Installation::get().openfoamVersion() == "v2412") {
        EXPECT_THAT(complaints, testing::Each(HasSubstr("point to the viscous term.")));
    }
    putFirstOnThePath(remedy);
    const Results results = launch({"run", "installation"});
    EXPECT_EQ(results.count(Verdict::pass), results.runs.size());
}

TEST_F(InstallationTest, AFaultInOneTermIsPutDownToThatTerm) {
    const std::string stock = soundStockSolver("MULES").filename();
    const Variables faults{
        {"the viscous term", "sed -i 's/nu 0.05;/nu 0.051;/' constant/*Properties*"},
        {"the convection term", "echo 'divSchemes { div(rhoPhi,U) Gauss upwind; }' >> system/fvSchemes"},
        {"the advection term", "sed -i 's/vanLeer 1/vanLeer 0.5/; s/cAlpha 1/cAlpha 0.5/' system/fvS*"},
        {"the gravity term", "echo 'snGradSchemes { snGrad(rho) uncorrected; }' >> system/fvSchemes"},
        {"the surface tension term", "sed -i 's/^sigma 1;/sigma 1.02;/' constant/*Properties"},
        {"the pressure term", "echo 'laplacianSchemes { default Gauss linear uncorrected; }' >> system/fvSchemes"}};
    putFirstOnThePath(at("."));
    for (const auto& [term, fault] : faults) {
        faultySolver(stock, fault);
        const Words complaints = complaintsOf(launch({"run", "installation", "--only", "advection=MULES"}, 1));
        EXPECT_THAT(complaints, testing::Each(HasSubstr("point to " + term + ".")));
    }
}

TEST_F(InstallationTest, AWrongOperatorOfTheLibraryIsNamed) {
    const Words libraries{"run", "installation", "--only", "tetMesh"};
    EXPECT_EQ(launch(libraries).count(Verdict::pass), 1);

    // Takes the place of dev2(Field<tensor>&, const UList<tensor>&), and leaves its result unwritten.
    writeFile(at("wrong.c"), "void _ZN4Foam4dev2ERNS_5FieldINS_6TensorIdEEEERKNS_5UListIS2_EE(void) {}\n");
    call({"cc", "-shared", "-fPIC", "-o", "wrong.so", "wrong.c"});
    variables["LD_PRELOAD"] = at("wrong.so");
    EXPECT_THAT(launch(libraries, 1).runs.at(0).cause, HasSubstr("wrong values for: dev2 of a tensor field"));
}

TEST_F(InstallationTest, AUsersCopyOfALibraryIsWhatIsJudgedAndIsNeverServedFromTheCache) {
    const Json droplet = smallColumn({{"case", "droplet"},
                                      {"scheme", "fixed:2"},
                                      {"curvature", "computed"},
                                      {"advection", "MULES"},
                                      {"compression", "none"},
                                      {"steps", 1}});
    Json stock = droplet;
    stock.update(R"({"solver": "rebuilt", "expect": {"terms": "surface_tension",
        "agrees_with": {"solver": "builtin", "in": "velocity_field", "within": 1e-3}}})"_parsed);
    const auto judged = [&](int status, const Words& options = {}) {
        return runMatrix({droplet, stock}, status, options).runs.at(1);
    };
    EXPECT_EQ(loaded(judged(0), library).origin, "openfoam");

    buildOwnLibrary(1);
    const auto faulty = judged(1);
    const fs::path copy = fs::canonical(at("own libs") / library);
    EXPECT_EQ(loaded(faulty, library).origin, "user");
    EXPECT_EQ(loaded(faulty, library).hash, hashOfFile(copy));
    EXPECT_THAT(faulty.complaint(), HasSubstr("It loaded " + copy.string()));
    EXPECT_TRUE(holds("out/report.html", copy.string()));
    EXPECT_TRUE(judged(1).reused);
    EXPECT_EQ(loaded(judged(0, {"--set", "libraries=installed"}), library).origin, "openfoam");

    buildOwnLibrary(1.0001e-8);
    EXPECT_FALSE(judged(0).reused);

    variables.merge(mpiVariables());
    EXPECT_EQ(loaded(judged(0, {"--ranks", "2"}), library).path, copy);
}

TEST_F(InstallationTest, ALibraryThatTheSolverOpensByItselfIsNotServedFromTheCacheEither) {
    const auto build = [this](const char* text) {
        writeFile(at("model.c"), text);
        call({"cc", "-shared", "-fPIC", "-o", "libmodel.so", "model.c"});
    };
    build("int model = 1;");
    writeFile(at("opener.c"), "#include <dlfcn.h>\n__attribute__((constructor)) static void start(void) { "
                              "dlopen(\"libmodel.so\", RTLD_NOW); }");
    call({"cc", "-shared", "-fPIC", "-o", "libopener.so", "opener.c", "-ldl"});
    writeSuite(smallColumn({{"solver", "mine"}}), {{"mine", {{"libs", "libopener.so"}}}});
    EXPECT_EQ(loaded(launch({"run", "suite.json"}).runs.at(0), "libmodel.so").origin, "user");
    EXPECT_TRUE(launch({"run", "suite.json"}).runs.at(0).reused);
    build("int model = 2;");
    EXPECT_FALSE(launch({"run", "suite.json"}).runs.at(0).reused);
}

TEST_F(InstallationTest, OurLibraryIsRefusedToASolverOfAnotherVersion) {
    fs::create_directory(at("old"));
    writeFile(at("foam.c"), "const int _ZN4Foam11foamVersion3apiE = 1712;");
    writeFile(at("solver.c"),
              "#include <dlfcn.h>\nint main(int count, char** words) { dlopen(words[count - 1], RTLD_LAZY); }");
    call({"cc", "-shared", "-fPIC", "-o", "old/libOpenFOAM.so", "foam.c"});
    call({"cc", "-o", "oldFoam", "solver.c", "-Lold",
          "-Wl,--no-as-needed,--disable-new-dtags,-rpath," + at("old").string(), "-lOpenFOAM", "-ldl"});
    EXPECT_THAT(call({"./oldFoam", Installation::library()}, 1), HasSubstr("this program has OpenFOAM v1712"));
    writeSuite(smallColumn());
    EXPECT_THAT(command({"run", "suite.json", "--solver", "./oldFoam"}, 2),
                HasSubstr("belongs to the OpenFOAM in " + at("old").string()));
}

TEST_F(InstallationTest, OurLibraryHoldsNothingOfOurOwnSolver) {
    const std::string symbols = call({"nm", "--demangle", Installation::library(), Installation::plugin()});
    EXPECT_TRUE(contains(symbols, "vofcheck::GravityModel"));
    for (const char* ours : {"vofcheck::Flow", "vofcheck::Physics", "vofcheck::Pimple", "vofcheck::Fused"}) {
        EXPECT_FALSE(contains(symbols, ours)) << ours;
    }
}

} // namespace vofcheck
