// Which libraries a solver really loaded. The dynamic linker lists them itself, for each process that the solver
// starts.
#pragma once

#include "core/results/Results.hpp"
#include "core/support/Process.hpp"

namespace vofcheck {

class LibraryLog {
public:
    explicit LibraryLog(const fs::path& runFolder) : folder_(runFolder / ".libraries") {}

    /// Makes the folder, and returns the variables that have the linker write there.
    Variables start() const;

    std::vector<LoadedLibrary> libraries() const;

    /// Whether a library was written after the log of it began.
    bool isOutdated() const;

    void remove() const { fs::remove_all(folder_); }

private:
    fs::path folder_;
};

/// Whether a solver would load the same libraries again.
bool areCurrent(const std::vector<LoadedLibrary>& libraries);

} // namespace vofcheck
