// Puts documents into a folder.

#include "core/support/OwnFiles.hpp"
#include "reports/Markup.hpp"
#include "reports/Report.hpp"
#include "reports/TableWriters.hpp"

#include <fmt/format.h>

#include <iostream>

namespace vofcheck {

namespace {

constexpr const char* reportList = ".vofcheck-reports";

/// What a report writes beside its pages.
struct ReportParts {
    void collect(const Section& section) {
        for (const auto& block : section.blocks) {
            if (const auto* table = std::get_if<Table>(&block)) {
                const std::string stem = "tables/" + table->name;
                texts.insert({{stem + ".md", toMarkdown(*table)},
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
        for (const auto& [name, text] : texts) {
            names.push_back(name);
        }
        for (const auto& [name, target] : shortcuts) {
            names.push_back(name);
        }
        return names;
    }

    std::map<std::string, std::string> texts;
    std::map<std::string, std::string> shortcuts;
    Words plots;
};

/// A report that is written away from its runs has no log to lead to.
void makeShortcut(const fs::path& folder, const fs::path& name, const fs::path& target) {
    if (std::error_code ignored; fs::is_regular_file(folder / target, ignored) && isWithin(folder / target, folder)) {
        fs::create_directories(folder / name.parent_path(), ignored);
        fs::create_symlink(".." / target, folder / name, ignored);
    }
}

} // namespace

void removeReportFiles(const fs::path& folder, const Words& names) {
    OwnFiles own(folder, reportList);
    for (const std::string& name : names) {
        own.makeRoomAloud(name);
    }
}

void writePages(const Pages& pages, const fs::path& folder, const std::map<std::string, std::string>& moreFiles) {
    ReportParts parts;
    parts.texts = moreFiles;
    for (const auto& [name, document] : pages) {
        for (const Section& section : document.sections) {
            parts.collect(section);
        }
    }
    Words names = parts.files();
    std::ranges::transform(pages, std::back_inserter(names), &Pages::value_type::first);
    OwnFiles own(folder, reportList);
    own.clearFor(names);
    for (const auto& [name, text] : parts.texts) {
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
    own.adopt(names);
    if (drawn < parts.plots.size()) {
        std::cerr << fmt::format("warning: {} of {} plots were not drawn. Is gnuplot installed?\n",
                                 parts.plots.size() - drawn, parts.plots.size());
    }
}

void writeReport(const Document& document, const fs::path& folder,
                 const std::map<std::string, std::string>& moreFiles) {
    writePages({{"report.html", document}}, folder, moreFiles);
}

} // namespace vofcheck
