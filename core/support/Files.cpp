#include "core/support/Files.hpp"

#include "core/support/Errors.hpp"
#include "core/support/Interrupt.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>
#include <memory>
#include <sys/stat.h>

namespace vofcheck {

std::string readFile(const fs::path& path, std::uintmax_t limit) {
    if (fs::is_directory(path)) {
        refuse("{} is a folder; a file is needed", path.string());
    }
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        refuse("cannot read {}: {}", path.string(), std::strerror(errno));
    }
    std::string content;
    bool tooLarge = fs::is_regular_file(path) && fs::file_size(path) > limit;
    for (std::array<char, 1 << 16> buffer{}; file && !tooLarge; tooLarge = content.size() > limit) {
        file.read(buffer.data(), buffer.size());
        content.append(buffer.data(), file.gcount());
    }
    if (tooLarge) {
        refuse("{} is larger than the limit of {} MB", path.string(), limit / megabyte);
    }
    return content;
}

void writeFile(const fs::path& path, std::string_view content) {
    const fs::path folder = fs::absolute(path).parent_path();
    fs::create_directories(folder);
    const fs::path partial = folder / fmt::format(".{}.partial", path.filename().string());
    const int descriptor = open(partial.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    bool good = descriptor >= 0;
    while (good && !content.empty()) {
        const ssize_t written = write(descriptor, content.data(), content.size());
        good = written >= 0 || errno == EINTR;
        content.remove_prefix(std::max<ssize_t>(written, 0));
    }
    good = good && fsync(descriptor) == 0 && rename(partial.c_str(), path.c_str()) == 0;
    const int cause = errno;
    if (descriptor >= 0) {
        close(descriptor);
    }
    if (!good) {
        unlink(partial.c_str());
        refuse("cannot write {}: {}", path.string(), std::strerror(cause));
    }
}

bool streamFile(const fs::path& path, const std::function<void(std::string_view)>& consume) {
    if (fs::is_directory(path)) {
        refuse("{} is a folder; a file is needed", path.string());
    }
    const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(
        path == "-" ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(path.c_str(), "rbe"), gzclose);
    if (!file) {
        refuse("cannot read {}: {}", path.string(), std::strerror(errno));
    }
    std::string buffer(1 << 18, '\0');
    for (int size = 0; (size = gzread(file.get(), buffer.data(), buffer.size())) > 0;) {
        throwIfInterrupted();
        consume(std::string_view(buffer).substr(0, size));
    }
    throwIfInterrupted();
    int error = Z_OK;
    gzerror(file.get(), &error);
    if (error == Z_ERRNO) {
        refuse("cannot read {}: {}", path.string(), std::strerror(errno));
    }
    return error == Z_OK;
}

std::vector<fs::path> entriesOf(const fs::path& folder) {
    std::error_code absent;
    std::vector<fs::path> entries(fs::directory_iterator(folder, absent), {});
    std::sort(entries.begin(), entries.end());
    return entries;
}

bool isWithin(const fs::path& path, const fs::path& folder) {
    const fs::path relative =
        fs::weakly_canonical(fs::absolute(path)).lexically_relative(fs::weakly_canonical(fs::absolute(folder)));
    return !relative.empty() && *relative.begin() != "..";
}

std::string stampOf(const fs::path& path) {
    struct stat facts {};
    return stat(path.c_str(), &facts) != 0
               ? ""
               : fmt::format("{} {} {}.{}", facts.st_ino, facts.st_size, facts.st_ctim.tv_sec, facts.st_ctim.tv_nsec);
}

FileLock::FileLock(const fs::path& path) {
    fs::create_directories(path.parent_path());
    descriptor_ = open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor_ < 0) {
        refuse("cannot write {}: {}", path.string(), std::strerror(errno));
    }
}

FileLock::~FileLock() {
    close(descriptor_);
}

bool FileLock::tryLock() const {
    if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0) {
        return true;
    }
    // Some cluster file systems have no locks. Nothing but tidiness depends on them.
    return errno != EWOULDBLOCK && errno != EINTR;
}

void FileLock::lock() const {
    while (!tryLock()) {
        pauseFor(0.05);
    }
}

TemporaryFolder::TemporaryFolder(const fs::path& parent) {
    std::string name = (parent / "vofcheck-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) {
        refuse("cannot make a folder in {}: {}", parent.string(), std::strerror(errno));
    }
    path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

} // namespace vofcheck
