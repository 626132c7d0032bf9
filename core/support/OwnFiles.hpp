#pragma once

#include "core/support/Files.hpp"
#include "core/support/Text.hpp"

#include <map>

namespace vofcheck {

/// The files that we wrote into a folder, with their hashes, as a list that lies in it. We replace only what we wrote
/// and nobody has changed. Names are relative to the folder, and a name may be a folder of files.
class OwnFiles {
public:
    OwnFiles(fs::path folder, std::string listName);

    /// Those on the list.
    Words names() const;

    /// Whether nothing is there, or only what we wrote.
    bool mayReplace(const fs::path& name) const;

    /// Removes what is ours, and moves anything else to set-aside/. Returns where that went.
    std::optional<fs::path> makeRoom(const fs::path& name);

    /// The same, and tells the user of a move.
    void makeRoomAloud(const fs::path& name);

    /// The same for each of the names. Then removes every other file on the list that nobody has changed.
    void clearFor(const Words& names);

    /// Puts these on the list as they are now, and saves it.
    void adopt(const Words& names);

private:
    std::map<std::string, std::string> hashesUnder(const fs::path& name) const;

    fs::path folder_;
    std::string listName_;
    std::map<std::string, std::string> hashes_;
};

} // namespace vofcheck
