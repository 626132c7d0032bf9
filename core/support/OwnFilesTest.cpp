#include "core/support/OwnFiles.hpp"
#include "core/support/Testing.hpp"

namespace vofcheck {

TEST(OwnFiles, OnlyWhatWeWroteAndNobodyChangedIsRemoved) {
    const TemporaryFolder folder;
    const fs::path& path = folder.path();
    for (const char* name : {"kept", "edited", "mesh/points", "grown/points"}) {
        writeFile(path / name, "ours");
    }
    fs::create_symlink("nowhere", path / "link");
    OwnFiles(path, "list").adopt({"kept", "edited", "mesh", "grown", "link"});
    for (const char* name : {"edited", "grown/sets", "foreign", "set-aside/foreign"}) {
        writeFile(path / name, name);
    }

    OwnFiles own(path, "list");
    for (const char* name : {"kept", "mesh", "link", "absent"}) {
        EXPECT_EQ(own.makeRoom(name), std::nullopt) << name;
        EXPECT_FALSE(fs::exists(fs::symlink_status(path / name))) << name;
    }
    EXPECT_EQ(readFile(own.makeRoom("edited").value_or("")), "edited");
    EXPECT_EQ(readFile(own.makeRoom("grown").value_or("") / "sets"), "grown/sets");
    EXPECT_EQ(readFile(own.makeRoom("foreign").value_or("")), "foreign");
    EXPECT_EQ(readFile(path / "set-aside/foreign"), "set-aside/foreign");
}

TEST(OwnFiles, ADamagedListNamesNothingOutsideItsFolder) {
    const TemporaryFolder folder;
    writeFile(folder.path() / "list", "1 /etc/passwd\n2 ../other\n3 plots/../../other\nnoBlank\n4 \n5 plots/a b.svg\n");
    EXPECT_THAT(OwnFiles(folder.path(), "list").names(), testing::ElementsAre("plots/a b.svg"));
}

} // namespace vofcheck
