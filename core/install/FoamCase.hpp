#pragma once

#include "core/support/Process.hpp"

namespace vofcheck {

/// Whether OpenFOAM can work under this path as it is.
bool suitsOpenFoam(const fs::path& path);

/// A folder in which OpenFOAM's programs are run. OpenFOAM cannot work under a path with spaces, quotes and the like,
/// so it is shown such a folder through a temporary link.
class FoamCase {
public:
    /// `libraries` are the plug-ins that the case's controlDict names.
    FoamCase(const fs::path& folder, const Deadline& deadline, const Words& libraries = {});

    const fs::path& folder() const { return folder_; }

    /// The folder as OpenFOAM must be told of it.
    fs::path shownPath() const { return alias_ ? alias_->path() / "case" : folder_; }

    /// The command that runs `arguments` on this case and appends to the log `logName`.
    Command command(Words arguments, const std::string& logName) const;

    /// Runs a utility with a new log, log.`name`. Throws RunFailure with OpenFOAM's own words if it fails.
    /// `variables` replace the usual ones.
    void run(const std::string& name, const Words& arguments, const Variables& variables = {}) const;

private:
    fs::path folder_;
    Deadline deadline_;
    Variables variables_;
    std::optional<TemporaryFolder> alias_;
};

/// A dictionary or field file: OpenFOAM's header, then the body.
std::string foamFile(const std::string& type, const std::string& object, std::string_view body);

/// A shipped template, with each {{name}} replaced by its value. Values are not searched for further names.
std::string renderTemplate(const std::string& name, const Variables& values);

} // namespace vofcheck
