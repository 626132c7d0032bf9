#include "run/OutputFolder.hpp"

#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"
#include "reports/Report.hpp"

namespace vofcheck {

namespace {

constexpr const char* marker = ".vofcheck";

bool isResultsFile(const fs::path& file) {
    try {
        return fs::is_regular_file(file) && readResults(file).environment.contains("openfoam");
    } catch (const InputError&) {
        return false;
    }
}

/// Results and their reports may have been copied in without the marker, as a CI cache does. Those reports are not on
/// our list, so they will be set aside.
fs::path claimed(const fs::path& path, Words names) {
    if (fs::exists(path) && !fs::is_directory(path)) {
        refuse("the output folder {} is a file", path.string());
    }
    if (!fs::exists(path / marker)) {
        names.insert(names.end(), {"runs", "meshes", "slurm"});
        if (!isResultsFile(path / "results.json")) {
            names.insert(names.end(), {"results.json", "report.html", "junit.xml", "plots", "tables"});
        }
        for (const std::string& name : names) {
            if (fs::exists(path / name)) {
                refuse("{} is not ours and would be overwritten. Move it, or choose another folder with --out",
                       (path / name).string());
            }
        }
    }
    fs::create_directories(path);
    return fs::canonical(path);
}

} // namespace

OutputFolder::OutputFolder(const fs::path& path, const Words& moreNames)
    : path_(claimed(path, moreNames)), lock_(path_ / marker) {
    if (!lock_.tryLock()) {
        refuse("another vofcheck is using {}. Wait for it, or choose another folder with --out", path.string());
    }
}

void OutputFolder::removeReports() const {
    removeReportFiles(path_, {"report.html", "junit.xml"});
}

} // namespace vofcheck
