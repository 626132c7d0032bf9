#pragma once

#include "core/support/Files.hpp"
#include "core/support/Text.hpp"

namespace vofcheck {

/// A folder that this process alone writes results into, for as long as the object lives.
class OutputFolder {
public:
    /// Refuses a folder that another campaign is using. Refuses a folder of the user's that has a name which we would
    /// write: one of a campaign's, or one of `moreNames`.
    explicit OutputFolder(const fs::path& path, const Words& moreNames = {});

    const fs::path& path() const { return path_; }

    /// Removes the reports of an earlier campaign, so that none can pass for this one's.
    void removeReports() const;

private:
    fs::path path_;
    FileLock lock_;
};

} // namespace vofcheck
