#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace vofcheck {

namespace fs = std::filesystem;

inline constexpr std::uintmax_t megabyte = 1 << 20;

/// The whole file. Refuses one that is missing or larger than `limit` bytes.
std::string readFile(const fs::path& path, std::uintmax_t limit = 1024 * megabyte);

/// Replaces the file in one step, so that a reader finds the old one or the new one, whole. Makes its folder.
void writeFile(const fs::path& path, std::string_view content);

/// Passes on the content in pieces, unpacked if it is gzip. "-" is standard input. Returns false if a gzip stream
/// ends early or is damaged.
bool streamFile(const fs::path& path, const std::function<void(std::string_view)>& consume);

/// The entries of a folder by name; none if it does not exist.
std::vector<fs::path> entriesOf(const fs::path& folder);

/// Whether `path` is `folder` or lies under it, after following links.
bool isWithin(const fs::path& path, const fs::path& folder);

/// Text that changes whenever the file is written or replaced, whatever its content. Empty if there is no file.
std::string stampOf(const fs::path& path);

/// An exclusive lock that the kernel releases however the process ends. Where the file system has none, it is granted.
class FileLock {
public:
    explicit FileLock(const fs::path& path);
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock();

    bool tryLock() const;

    /// Waits for the lock, unless the program is interrupted.
    void lock() const;

private:
    int descriptor_ = -1;
};

/// A new folder that goes away, with its content, when this object does.
class TemporaryFolder {
public:
    explicit TemporaryFolder(const fs::path& parent = fs::temp_directory_path());
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    const fs::path& path() const { return path_; }

private:
    fs::path path_;
};

} // namespace vofcheck
