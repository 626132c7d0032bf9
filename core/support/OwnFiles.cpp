#include "core/support/OwnFiles.hpp"

#include "core/support/Hash.hpp"
#include "core/support/Wrap.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

namespace vofcheck {

// Each line of the list is a hash, a blank and a name.
OwnFiles::OwnFiles(fs::path folder, std::string listName) : folder_(std::move(folder)), listName_(std::move(listName)) {
    const fs::path list = folder_ / listName_;
    for (const std::string& line : fs::is_regular_file(list) ? split(readFile(list), "\n") : Words()) {
        const std::size_t blank = line.find(' ');
        const fs::path name = fs::path(line.substr(blank + 1)).lexically_normal();
        if (blank != std::string::npos && name.is_relative() && !name.empty() && *name.begin() != "..") {
            hashes_[name] = line.substr(0, blank);
        }
    }
}

Words OwnFiles::names() const {
    Words all;
    std::ranges::transform(hashes_, std::back_inserter(all), [](const auto& each) { return each.first; });
    return all;
}

std::map<std::string, std::string> OwnFiles::hashesUnder(const fs::path& name) const {
    const fs::path path = folder_ / name;
    const fs::file_status status = fs::symlink_status(path);
    std::map<std::string, std::string> found;
    if (fs::is_directory(status)) {
        for (const fs::path& entry : entriesOf(path)) {
            found.merge(hashesUnder(name / entry.filename()));
        }
    } else if (fs::exists(status)) {
        found[name] = fs::is_symlink(status)        ? hashOf(fs::read_symlink(path).string())
                      : fs::is_regular_file(status) ? hashOfFile(path)
                                                    : "special";
    }
    return found;
}

bool OwnFiles::mayReplace(const fs::path& name) const {
    return std::ranges::all_of(hashesUnder(name), [&](const auto& file) {
        return hashes_.contains(file.first) && hashes_.at(file.first) == file.second;
    });
}

std::optional<fs::path> OwnFiles::makeRoom(const fs::path& name) {
    const bool isOurs = mayReplace(name);
    for (const auto& [file, hash] : hashesUnder(name)) {
        hashes_.erase(file);
    }
    if (isOurs) {
        fs::remove_all(folder_ / name);
        return std::nullopt;
    }
    fs::path aside = folder_ / "set-aside" / name;
    while (fs::exists(fs::symlink_status(aside))) {
        aside += "~";
    }
    fs::create_directories(aside.parent_path());
    fs::rename(folder_ / name, aside);
    return aside;
}

void OwnFiles::makeRoomAloud(const fs::path& name) {
    if (const std::optional<fs::path> aside = makeRoom(name)) {
        std::cerr << wrapped(fmt::format("note: {} was not as vofcheck wrote it, so it is kept as {}",
                                         printable(name.string()), printable(aside->string())));
    }
}

void OwnFiles::clearFor(const Words& names) {
    for (const std::string& name : names) {
        makeRoomAloud(name);
    }
    for (const std::string& earlier : this->names()) {
        if (mayReplace(earlier)) {
            makeRoom(earlier);
        }
    }
}

void OwnFiles::adopt(const Words& names) {
    for (const std::string& name : names) {
        for (const auto& [file, hash] : hashesUnder(name)) {
            hashes_[file] = hash;
        }
    }
    std::string text;
    for (const auto& [name, hash] : hashes_) {
        text.append(hash).append(" ").append(name).append("\n");
    }
    writeFile(folder_ / listName_, text);
}

} // namespace vofcheck
