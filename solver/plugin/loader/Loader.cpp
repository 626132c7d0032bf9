// libvofcheck.so itself. It links nothing of OpenFOAM, so it loads into a program of any version. It then loads the
// plugin, or stops the program if that was built for another version. OpenFOAM would only warn of a library that it
// cannot load, and run on without it; or it would load one whose classes have another layout.
#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>

namespace {

/// The number of the openfoam.com line's interface, or the Foundation's version. Empty in a program without OpenFOAM.
std::string versionOfHost() {
    if (const void* api = dlsym(RTLD_DEFAULT, "_ZN4Foam11foamVersion3apiE")) {
        return "v" + std::to_string(*static_cast<const int*>(api));
    }
    if (const void* version = dlsym(RTLD_DEFAULT, "_ZN4Foam11FOAMversionE")) {
        return *static_cast<const char* const*>(version);
    }
    return "";
}

[[noreturn]] void refuse(const std::string& cause) {
    std::fprintf(stderr,
                 "\n--> FOAM FATAL ERROR:\nlibvofcheck.so was built for OpenFOAM %s, but %s.\n"
                 "Build vofcheck with this program's OpenFOAM active, or take the library out of controlDict.\n\n",
                 VOFCHECK_OPENFOAM, cause.c_str());
    std::fflush(nullptr);
    std::_Exit(1);
}

std::string pluginPath() {
    constexpr const char* name = "libvofcheckPlugin.so";
    Dl_info self{};
    std::error_code absent;
    dladdr(reinterpret_cast<void*>(&versionOfHost), &self);
    const std::filesystem::path beside =
        std::filesystem::canonical(self.dli_fname, absent).parent_path() / "vofcheck" / name;
    return std::filesystem::exists(beside, absent) ? beside.string() : name;
}

[[gnu::constructor]] void loadPlugin() {
    if (const std::string host = versionOfHost(); !host.empty() && host != VOFCHECK_OPENFOAM) {
        refuse("this program has OpenFOAM " + host);
    }
    // Another label size or precision changes the names of functions, so binding them all now finds that too.
    if (dlopen(pluginPath().c_str(), RTLD_NOW | RTLD_GLOBAL) == nullptr) {
        refuse(std::string("it does not fit this program: ") + dlerror());
    }
}

} // namespace
