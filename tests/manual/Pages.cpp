#include "tests/manual/Manual.hpp"

#include "core/support/Errors.hpp"

namespace vofcheck {

std::string withTables(std::string page, const std::map<std::string, std::string>& tables) {
    const std::string opening = "<!-- table: ";
    for (std::size_t at = page.find("\n" + opening); at != std::string::npos; at = page.find("\n" + opening, at + 1)) {
        const std::size_t nameStart = at + 1 + opening.size();
        const std::string name = page.substr(nameStart, page.find(' ', nameStart) - nameStart);
        const std::size_t start = page.find('\n', nameStart) + 1;
        const std::size_t end = page.find("<!-- end -->", nameStart);
        if (!tables.contains(name) || end == std::string::npos) {
            refuse("the table {} is unknown, or has no end", excerpt(name));
        }
        page.replace(start, end - start, "\n" + tables.at(name) + "\n");
    }
    return page;
}

fs::path storedFolder() {
    return fs::path(SOURCE_DIR) / "reference-data";
}

std::vector<fs::path> manualPages() {
    std::vector<fs::path> pages = entriesOf(fs::path(SOURCE_DIR) / "docs");
    std::erase_if(pages, [](const fs::path& page) { return page.extension() != ".md"; });
    pages.push_back(fs::path(SOURCE_DIR) / "README.md");
    return pages;
}

} // namespace vofcheck
