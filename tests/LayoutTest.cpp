// Finding the active OpenFOAM, in each layout that it is installed in. The installations here are empty files.
#include "Sandbox.hpp"

namespace vofcheck {

struct LayoutTest : Sandbox {
    void lay(const Words& files) const {
        for (const std::string& file : files) {
            writeFile(at("foam") / file, file.ends_with("foamVersion.H") ? "extern const int api;" : "");
        }
    }

    Words activation() const {
        return {"WM_PROJECT_DIR=" + at("foam").string(),
                "WM_PROJECT_VERSION=v2412",
                "WM_PRECISION_OPTION=DP",
                "WM_LABEL_SIZE=32",
                "FOAM_APPBIN=" + at("foam/bin").string(),
                "FOAM_LIBBIN=" + at("foam/lib").string(),
                "FOAM_MPI=sys-mpich"};
    }

    /// Runs a script of the project with no variables but these.
    std::string with(Words settings, int status = 0, const char* script = "cmake/find-openfoam") const {
        settings.insert(settings.begin(),
                        {"env", "-i", "PATH=/usr/bin:/bin", "VOFCHECK_BUILD=" + at("build").string()});
        settings.push_back(fs::path(SOURCE_DIR) / script);
        return call(settings, status);
    }

    const Words runtime{"lib/libOpenFOAM.so", "lib/libfiniteVolume.so", "lib/dummy/libPstream.so", "bin/blockMesh"};
};

TEST_F(LayoutTest, NoneAndDebiansAreLeftToThePackage) {
    EXPECT_EQ(with({}), "");
    EXPECT_EQ(with({"WM_PROJECT_DIR=/usr/share/openfoam/"}), "");
}

TEST_F(LayoutTest, CondaForgesHasItsHeadersAndItsPstreamElsewhere) {
    lay(runtime);
    lay({"include/OpenFOAM-2412/src/finiteVolume/lnInclude/fvMesh.H",
         "include/OpenFOAM-2412/src/OpenFOAM/lnInclude/foamVersion.H", "lib/mpich-3.3/libPstream.so"});
    Words settings = activation();
    EXPECT_THAT(with(settings, 2), HasSubstr("FOAM_API"));
    settings.emplace_back("FOAM_API=2412");
    EXPECT_THAT(with(settings),
                AllOf(HasSubstr("API=2412\n"), HasSubstr("SOURCES=" + at("foam/include/OpenFOAM-2412/src\n").string()),
                      HasSubstr("LIB_DIRS=" + at("foam/lib/mpich-3.3:").string())));
}

TEST_F(LayoutTest, EasyBuildsModuleNamesTheFileToSourceAndTheFoundationHasNoApi) {
    lay(runtime);
    lay({"src/finiteVolume/lnInclude/fvMesh.H", "lib/sys-mpich/libPstream.so", "lib/other/libPstream.so"});
    writeFile(at("bashrc"), "echo welcome; export " + shellCommand(activation()));
    const std::string found = with({"WM_PROJECT_VERSION=11", "FOAM_BASH=" + at("bashrc").string(), "FOAM_API=2412"});
    EXPECT_TRUE(found.starts_with("PROJECT_DIR=" + at("foam").string())) << found;
    EXPECT_THAT(found, AllOf(HasSubstr("API=\n"), HasSubstr("LIB_DIRS=" + at("foam/lib/sys-mpich:").string())));

    // The description is the build folder's identity, so other options must change it.
    for (const char* change : {"WM_LABEL_SIZE=64", "FOAM_MPI=other"}) {
        Words settings = activation();
        settings.emplace_back(change);
        EXPECT_NE(with(settings), with(activation())) << change;
    }
}

TEST_F(LayoutTest, OneThatCannotBeUsedStopsAllrunAndSaysWhy) {
    EXPECT_THAT(with({"WM_PROJECT_VERSION=v2412"}, 2, "Allrun"), HasSubstr("WM_PROJECT_DIR is not set"));
    lay({"bin/blockMesh"});
    EXPECT_THAT(with(activation(), 2, "Allrun"), HasSubstr("libOpenFOAM.so is missing"));
    lay(runtime);
    EXPECT_THAT(with(activation(), 2, "Allrun"), AllOf(HasSubstr("headers are missing"), HasSubstr("+source")));
    lay({"src/finiteVolume/fvMesh/fvMesh.H"});
    EXPECT_THAT(with(activation(), 2, "Allrun"), HasSubstr("wmakeLnIncludeAll"));
    EXPECT_FALSE(fs::exists(at("build")));
}

TEST_F(LayoutTest, TheProgramRefusesToRunWhileAnotherIsActive) {
    lay(runtime);
    for (const auto& [name, value] : Variables{{"WM_PROJECT_DIR", at("foam")}, {"FOAM_LIBBIN", at("foam/lib")}}) {
        variables = {{name, value}};
        EXPECT_THAT(command({"run", "quick", "--dry-run"}, 2), HasSubstr("active: " + value));
    }
}

TEST_F(LayoutTest, TheLintRefusesFoldersThatIncludeEachOther) {
    const Words layers{fs::path(SOURCE_DIR) / ".ci/layers", at("copy")};
    fs::create_directory(at("copy"));
    for (const char* folder : {"core", "harness", "meshgen", "reports", "solver"}) {
        fs::copy(fs::path(SOURCE_DIR) / folder, at("copy") / folder, fs::copy_options::recursive);
    }
    call(layers);
    for (const auto& [file, header] : Variables{{"solver/plugin/New.cpp", "reference/Flow.hpp"},
                                                {"harness/solvers/New.cpp", "plan/Job.hpp"},
                                                {"solver/reference/New.cpp", "fused/Triple.hpp"}}) {
        writeFile(at("copy") / file, fmt::format("#include \"{}\"\n", header));
        EXPECT_THAT(call(layers, 1), HasSubstr(file));
        fs::remove(at("copy") / file);
    }
}

} // namespace vofcheck
