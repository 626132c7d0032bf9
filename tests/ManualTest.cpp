// The manual, the guide and the tutorial say what the product does.
#include "tests/manual/Manual.hpp"
#include "Sandbox.hpp"
#include "studies/CaseTexts.hpp"
#include "tests/manual/Markdown.hpp"

#include <regex>

namespace vofcheck {

struct ManualTest : Sandbox {
    /// The lines of a page's fenced blocks of one language.
    static Words linesOfBlocks(const std::string& page, const std::string& language) {
        Words lines;
        bool isInside = false;
        for (const std::string& line : split(page, "\n")) {
            if (line.starts_with("```")) {
                isInside = line == "```" + language;
            } else if (isInside) {
                lines.push_back(line);
            }
        }
        return lines;
    }

    /// Numbers, and so the widths of columns, differ between machines.
    static std::string withoutNumbers(const std::string& text) {
        static const std::regex number("-?[0-9][0-9.]*(e[-+][0-9]+)?");
        Words words = split(text, " \n");
        for (std::string& word : words) {
            word = std::regex_replace(word, number, "#");
        }
        return joined(words, " ");
    }
};

TEST_F(ManualTest, ItsTablesAreThoseOfTheStoredResults) {
    const std::map<std::string, std::string> tables = manualTables();
    std::string all;
    for (const fs::path& page : manualPages()) {
        const std::string text = readFile(page);
        EXPECT_EQ(text, withTables(text, tables)) << "run test/updateManual for " << page;
        all += text;
    }
    for (const auto& [name, table] : tables) {
        ASSERT_THAT(all, HasSubstr(table)) << name;
        EXPECT_EQ(all.find(table), all.rfind(table)) << name;
    }
    const std::string edited = replaced(all, tables.at("speed"), replaced(tables.at("speed"), "(", "(1"));
    EXPECT_NE(withTables(edited, tables), edited);
}

TEST_F(ManualTest, TheCostsAreThoseOfTheRecordedRuns) {
    EXPECT_EQ(readJson(storedFolder() / "costs.json"), costsOf(storedResults("recorded"))) << "run test/updateManual";
}

TEST_F(ManualTest, ItsLinksLeadToPagesAndHeadings) {
    const std::regex link(R"(\]\(([^):#]*)#?([^):]*)\))");
    for (const fs::path& page : manualPages()) {
        const std::string text = readFile(page);
        for (auto match = std::sregex_iterator(text.begin(), text.end(), link); match != std::sregex_iterator();
             ++match) {
            const fs::path target = match->length(1) == 0 ? page : page.parent_path() / match->str(1);
            ASSERT_TRUE(fs::exists(target)) << page << ": " << match->str();
            Words anchors{""};
            for (std::string line : split(match->length(2) > 0 ? readFile(target) : "", "\n")) {
                if (line.starts_with('#')) {
                    std::erase_if(line, [](char letter) { return !isPlain({&letter, 1}, " -_"); });
                    anchors.push_back(lowerCase(replaced(trimmed(line), " ", "-")));
                }
            }
            EXPECT_TRUE(isOneOf(match->str(2), anchors)) << page << ": " << match->str();
        }
    }
}

TEST_F(ManualTest, StoredResultsNameNoFolderOfAMachine) {
    for (const auto& entry : fs::recursive_directory_iterator(storedFolder())) {
        for (const char* start : {"\"/", " /home", " /root", " /tmp", "=/"}) {
            EXPECT_FALSE(entry.is_regular_file() && contains(readFile(entry), start)) << entry << start;
        }
    }
}

TEST_F(ManualTest, TheGuideHasAWholePageForEachCase) {
    command({"guide", "--out", "guide"});
    const std::string index = readFile(at("guide/index.html"));
    EXPECT_THAT(index, Not(HasSubstr("Not run")));
    for (const CaseText& text : shippedCaseTexts()) {
        const std::string name = (text.isOfVerify() ? "verify-" : "") + fs::path(text.name).stem().string() + ".html";
        EXPECT_THAT(index, HasSubstr("href=\"" + name)) << name;
        const std::string page = readFile(at("guide") / name);
        for (const char* part : {">Purpose<", ">Equations<", "class=\"equation\"", ">Exact answer<", ">Tolerance",
                                 "<img", ">References<"}) {
            EXPECT_TRUE(contains(page, part) && !contains(page, "Not drawn")) << name << " lacks " << part;
        }
    }
}

TEST_F(ManualTest, AGuideOfYourOwnResultsSaysWhatWasNotRunAndSparesYourFiles) {
    runMatrix(smallColumn({{"scheme", "fixed:1"}, {"expect", "balanced"}}), 1);
    EXPECT_THAT(command({"guide", "out", "--out", "guide"}), HasSubstr("FAIL: 0 passed, 1 failed"));
    EXPECT_TRUE(holds("guide/droplet.html", "Not run"));
    for (const char* page : {"guide/column.html", "out/report.html"}) {
        EXPECT_TRUE(holds(page, "Water without viscosity stands to the height")) << page;
    }
    EXPECT_FALSE(holds("out/report.html", "A droplet with a radius"));

    writeFile(at("site/index.html"), "mine");
    EXPECT_THAT(command({"guide", "out", "--out", "site"}, 2), HasSubstr("not ours"));
    EXPECT_THAT(command({"guide", "out", "--out", "out"}, 2), HasSubstr("holds a report"));
    EXPECT_EQ(readFile(at("site/index.html")), "mine");
}

TEST_F(ManualTest, TheTutorialsCommandsPrintWhatItShows) {
    if (!Installation::get().isPackaged() || !isInstalled("git") ||
        !fs::exists("/usr/share/doc/openfoam-examples/examples")) {
        GTEST_SKIP() << "the page shows Debian's OpenFOAM, and needs git and openfoam-examples";
    }
    // The build is there already, so this Allrun does only what the real one does last.
    fs::create_directories(at("clone"));
    fs::create_directory_symlink(installationPrefix(), at("clone/build"));
    writeFile(at("clone/Allrun"), "#!/bin/sh\nexec build/bin/vofcheck run quick\n");
    fs::permissions(at("clone/Allrun"), fs::perms::owner_all);
    variables = mpiVariables();
    variables.insert({{"GIT_CONFIG_GLOBAL", at("gitconfig")}, {"GIT_CONFIG_NOSYSTEM", "1"}, {"LC_ALL", "C.UTF-8"}});
    writeFile(at("gitconfig"), "[user]\nname = tutorial\nemail = tutorial@example.invalid\n");

    const std::string page = readFile(fs::path(SOURCE_DIR) / "docs/tutorial.md");
    const std::string output =
        withoutNumbers(call({"bash", "-ec", "cd clone\n" + joined(linesOfBlocks(page, "sh"), "\n")}));
    const Words shown = linesOfBlocks(page, "text");
    EXPECT_GT(shown.size(), 20);
    for (const std::string& line : shown) {
        // Three dots stand for what the page leaves out.
        for (const std::string& part : split(replaced(line, "...", "\n"), "\n")) {
            EXPECT_TRUE(contains(output, withoutNumbers(part))) << "the commands do not print: " << part;
        }
    }
}

} // namespace vofcheck
