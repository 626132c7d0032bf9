#include "solvers/Programs.hpp"

#include "core/install/Installation.hpp"

#include <fstream>
#include <mutex>

namespace vofcheck {

namespace {

bool isScript(const fs::path& file) {
    std::string start(4, '\0');
    std::ifstream(file).read(start.data(), 4);
    return start != "\177ELF";
}

bool isOpenFoams(const fs::path& file) {
    return file.string().starts_with("/lib") || file.string().starts_with("/usr/lib") ||
           isWithin(file, Installation::get().openfoamFolder());
}

Traits examine(const fs::path& executable) {
    std::set<fs::path> files;
    addProgram(executable, Installation::get().variables(), files);
    const auto loads = [&](const char* name) {
        return std::ranges::any_of(files,
                                   [&](const fs::path& file) { return file.filename().string().starts_with(name); });
    };
    // A script may name utilities too, so only the program itself and the user's own files are searched.
    const auto mentions = [&](const char* text) {
        return std::ranges::any_of(files, [&](const fs::path& file) {
            const bool isSolver = file == executable || file.filename().string().ends_with("Foam");
            return (isSolver || !isOpenFoams(file)) && contains(readFile(file), text);
        });
    };
    Traits traits;
    traits.isSelfContained = !isScript(executable) && loads("libOpenFOAM");
    // A compiler may split a short string, so only its start is looked for.
    const bool knowsContract = loads("libvofcheckCorrection") || mentions("vofcheckPropert");
    traits.isStock = !knowsContract && (traits.isSelfContained || loads("libinterfaceProperties") || loads("foamRun"));
    if (traits.isStock && !Installation::get().isFoundation()) {
        traits.advection = mentions("isoAdvection") ? "isoAdvector" : mentions("MULES") ? "MULES" : "";
    }
    return traits;
}

} // namespace

void addProgram(const fs::path& file, const Variables& variables, std::set<fs::path>& files) {
    if (!files.insert(file).second) {
        return;
    }
    if (isScript(file)) {
        for (const std::string& word : split(readFile(file), " \t\r\n\"'=;|&()<>`")) {
            const std::string besideIt = (file.parent_path() / fs::path(word).filename()).string();
            for (const std::string& name : {word, besideIt, file.parent_path().string() + "/" + word}) {
                if (const std::optional<fs::path> program = findProgram(name, variables.at("PATH"))) {
                    if (isScript(*program) && !contains(name, "/")) {
                        files.insert(*program);
                    } else {
                        addProgram(*program, variables, files);
                    }
                }
            }
        }
        return;
    }
    for (const std::string& line : split(execute({.arguments = {"ldd", file}, .variables = variables}).output, "\n")) {
        if (const std::size_t arrow = line.find("=> /"); arrow != std::string::npos) {
            files.insert(line.substr(arrow + 3, line.rfind(" (") - arrow - 3));
        }
    }
}

const Traits& traitsOf(const fs::path& executable) {
    static std::mutex mutex;
    static std::map<fs::path, Traits> known;
    const std::scoped_lock lock(mutex);
    if (!known.contains(executable)) {
        known[executable] = examine(executable);
    }
    return known[executable];
}

} // namespace vofcheck
