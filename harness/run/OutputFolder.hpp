#pragma once

#include "core/support/Files.hpp"
#include "core/support/Text.hpp"

namespace vofcheck {

/// A folder that this process alone writes results into, for as long as the object lives.
class OutputFolder {
public:
    /// Refuses a folder that another campaign is using, or in which we would overwrite a user's files.
    explicit OutputFolder(const fs::path& path);

    /// Refuses if a file of one of these names is there, and is not one that vofcheck wrote.
    static void requireOurs(const fs::path& path, const Words& names);

    const fs::path& path() const { return path_; }

    /// Removes the reports of an earlier campaign, so that none can pass for this one's.
    void removeReports() const;

private:
    fs::path path_;
    FileLock lock_;
};

} // namespace vofcheck
