#pragma once

#include "core/support/Files.hpp"
#include "core/support/Json.hpp"

#include <map>

namespace vofcheck {

/// The state of all that a solver reads from its case, so that a verdict is about what really ran. A file that was
/// changed and put back counts as changed.
class CaseSeal {
public:
    explicit CaseSeal(fs::path folder, bool meshMayChange = false);

    /// The hash of each file by its path. Unlike the seal it outlasts a restart, which rewrites controlDict.
    Json contents() const;

    /// What has happened to the case since, in phrases that name the files.
    Words breaches() const;

private:
    struct State {
        std::string hash;
        std::string stamp;
    };

    fs::path folder_;
    bool meshMayChange_;
    std::map<std::string, State> files_;
};

} // namespace vofcheck
