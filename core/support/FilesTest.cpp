#include "core/support/Testing.hpp"

#include <sys/resource.h>

#include <csignal>

namespace vofcheck {

TEST(Files, AWriteThatRunsOutOfSpaceKeepsTheOldFile) {
    const TemporaryFolder folder;
    const fs::path file = folder.path() / "results.json";
    writeFile(file, "old");

    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{1000, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    const std::string message = refusalOf([&] { writeFile(file, std::string(5000, 'x')); });
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);

    EXPECT_THAT(message, HasSubstr("results.json"));
    EXPECT_EQ(readFile(file), "old");
    EXPECT_EQ(entriesOf(folder.path()).size(), 1);
}

TEST(Files, ALockHasOneHolder) {
    const TemporaryFolder folder;
    const FileLock second(folder.path() / "lock");
    {
        const FileLock first(folder.path() / "lock");
        EXPECT_TRUE(first.tryLock());
        EXPECT_FALSE(second.tryLock());
    }
    EXPECT_TRUE(second.tryLock());
}

TEST(Files, ContainmentFollowsLinksAndWholeNames) {
    const TemporaryFolder folder;
    fs::create_directory(folder.path() / "case");
    fs::create_directory_symlink("case", folder.path() / "link");
    EXPECT_TRUE(isWithin(folder.path() / "link/out", folder.path() / "case"));
    EXPECT_FALSE(isWithin(folder.path() / "case2", folder.path() / "case"));
}

} // namespace vofcheck
