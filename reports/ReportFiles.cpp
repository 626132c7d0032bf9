// Puts documents into a folder.

#include "reports/Markup.hpp"
#include "reports/Report.hpp"
#include "reports/TableWriters.hpp"

#include <fmt/format.h>

#include <iostream>

namespace vofcheck {

namespace {

/// What a report writes beside its pages.
struct ReportParts {
    void collect(const Section& section) {
        for (const auto& block : section.blocks) {
            if (const auto* table = std::get_if<Table>(&block)) {
                const std::string stem = "tables/" + table->name;
                tables.insert({{stem + ".md", toMarkdown(*table)},
                               {stem + ".tex", toLatex(*table)},
                               {stem + ".csv", toCsv(*table)}});
            } else if (const auto* plot = std::get_if<Plot>(&block)) {
                plots.push_back(plot->name);
            }
        }
        shortcuts.insert(section.shortcuts.begin(), section.shortcuts.end());
    }

    Words files() const {
        Words names;
        for (const std::string& plot : plots) {
            for (const char* extension : {".gp", ".dat", ".svg"}) {
                names.push_back("plots/" + plot + extension);
            }
        }
        for (const auto& [name, text] : tables) {
            names.push_back(name);
        }
        for (const auto& [name, target] : shortcuts) {
            names.push_back(name);
        }
        return names;
    }

    std::map<std::string, std::string> tables;
    std::map<std::string, std::string> shortcuts;
    Words plots;
};

/// The list of what the last report wrote keeps a user's own files in these folders safe.
void removeEarlierFiles(const fs::path& folder, const fs::path& list) {
    for (const fs::path name : fs::exists(list) ? split(readFile(list), "\n") : Words()) {
        if (isOneOf(name.parent_path().string(), {"plots", "tables"}) ||
            (name.parent_path() == "failures" && fs::is_symlink(folder / name))) {
            fs::remove(folder / name);
        }
    }
}

/// A report that is written away from its runs has no log to lead to.
void makeShortcut(const fs::path& folder, const fs::path& name, const fs::path& target) {
    if (std::error_code ignored; fs::is_regular_file(folder / target, ignored) && isWithin(folder / target, folder)) {
        fs::create_directories(folder / name.parent_path(), ignored);
        fs::create_symlink(".." / target, folder / name, ignored);
    }
}

} // namespace

void writePages(const Pages& pages, const fs::path& folder) {
    const fs::path list = folder / ".report-files";
    removeEarlierFiles(folder, list);
    ReportParts parts;
    for (const auto& [name, document] : pages) {
        for (const Section& section : document.sections) {
            parts.collect(section);
        }
    }
    writeFile(list, joined(parts.files(), "\n"));
    for (const auto& [name, text] : parts.tables) {
        writeFile(folder / name, text);
    }
    for (const auto& [name, target] : parts.shortcuts) {
        makeShortcut(folder, name, target);
    }
    std::size_t drawn = 0;
    for (const auto& [name, document] : pages) {
        const Pictures pictures = drawPlots(document, folder / "plots");
        drawn += pictures.size();
        writeFile(folder / name, toHtml(document, pictures));
    }
    if (drawn < parts.plots.size()) {
        std::cerr << fmt::format("warning: {} of {} plots were not drawn. Is gnuplot installed?\n",
                                 parts.plots.size() - drawn, parts.plots.size());
    }
}

void writeReport(const Document& document, const fs::path& folder) {
    writePages({{"report.html", document}}, folder);
}

} // namespace vofcheck
