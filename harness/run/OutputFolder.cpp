#include "run/OutputFolder.hpp"

#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"

namespace vofcheck {

namespace {

constexpr const char* marker = ".vofcheck";

/// Results and reports may have been copied in without the marker, as a CI cache does.
bool isOurs(const fs::path& file) {
    try {
        if (file.extension() == ".json") {
            return readResults(file).environment.contains("openfoam");
        }
        return fs::is_regular_file(file) && contains(readFile(file).substr(0, 300), "vofcheck");
    } catch (const InputError&) {
        return false;
    }
}

[[noreturn]] void refuseToOverwrite(const fs::path& file) {
    refuse("{} is not ours and would be overwritten. Move it, or choose another folder with --out", file.string());
}

fs::path claimed(const fs::path& path) {
    if (fs::exists(path) && !fs::is_directory(path)) {
        refuse("the output folder {} is a file", path.string());
    }
    if (!fs::exists(path / marker)) {
        for (const char* name :
             {"results.json", "report.html", "junit.xml", "runs", "meshes", "plots", "tables", "slurm"}) {
            const bool isReportPart = isOneOf(name, {"plots", "tables"}) && isOurs(path / "report.html");
            if (fs::exists(path / name) && !isReportPart && !isOurs(path / name)) {
                refuseToOverwrite(path / name);
            }
        }
    }
    fs::create_directories(path);
    return fs::canonical(path);
}

} // namespace

OutputFolder::OutputFolder(const fs::path& path) : path_(claimed(path)), lock_(path_ / marker) {
    if (!lock_.tryLock()) {
        refuse("another vofcheck is using {}. Wait for it, or choose another folder with --out", path.string());
    }
}

void OutputFolder::requireOurs(const fs::path& path, const Words& names) {
    for (const std::string& name : names) {
        if (fs::exists(path / name) && !isOurs(path / name)) {
            refuseToOverwrite(path / name);
        }
    }
}

void OutputFolder::removeReports() const {
    fs::remove(path_ / "report.html");
    fs::remove(path_ / "junit.xml");
}

} // namespace vofcheck
