// A report before it has a format. All text in it is plain; each writer escapes it in its own way.
#pragma once

#include "core/support/Paste.hpp"
#include "core/support/States.hpp"
#include "core/support/Text.hpp"

#include <cstdint>
#include <map>
#include <variant>

namespace vofcheck {

struct Cell {
    Cell(std::string content, std::string shade = "") : text(std::move(content)), tone(std::move(shade)) {}
    Cell(const char* content) : text(content) {}
    Cell(std::string content, Verdict verdict) : text(std::move(content)), tone(nameOf(verdict)) {}
    Cell(Verdict verdict) : Cell(nameOf(verdict), verdict) {}

    std::string text;
    std::string tone;   ///< A verdict, "muted", or empty.
    std::string link{}; ///< Where it leads on a page. Never from a user.
};

using Row = std::vector<Cell>;

struct Table {
    std::string name; ///< Of its files.
    std::string caption;
    Words header;
    std::vector<Row> rows{};
    std::vector<std::pair<std::string, std::size_t>> groups{}; ///< Titles over runs of columns, if any.
    bool onTerminal = true;

    // A terminal has no room for this many at the end.
    std::size_t pageOnlyColumns = 0;
    std::size_t pageOnlyRows = 0;

    /// The header with each group's title put before its columns.
    Words flatHeader() const;
};

struct Curve {
    std::string title;
    std::string style; ///< What follows `using` in gnuplot's plot command. Never from a user.
    std::vector<std::vector<double>> rows{};
};

struct Plot {
    std::string name; ///< Of its files.
    std::string caption;
    std::string xLabel;
    std::string yLabel;
    Words settings{}; ///< gnuplot commands. Never from a user.
    std::vector<Curve> curves{};
    Words yTicks{}; ///< Names for y = 0, 1, ...
    int height = 400;
};

struct Paragraph {
    enum class Style : std::uint8_t {
        prose,
        detail, ///< Of the paragraph before it.
        heading,
        equation,
        verbatim, ///< It keeps its lines and blanks.
        command   ///< The same, but a terminal may break its lines as a shell allows.
    };

    std::string text;
    Style style = Style::prose;
    std::string link{}; ///< Where it leads on a page. Never from a user.
};

struct Section {
    std::string title;
    std::vector<std::variant<Paragraph, Table, Plot>> blocks{};
    bool onTerminal = true;
    bool isFolded = false; ///< A page shows only its title, until that is clicked.

    std::map<std::string, std::string>
        shortcuts{}; ///< Short paths that its text uses, and the files that they stand for.

    void say(std::string text, Paragraph::Style style = Paragraph::Style::prose) {
        blocks.emplace_back(Paragraph{std::move(text), style});
    }

    void add(const Paste& paste);

    /// These leave out what is empty.
    void add(Table table);
    void add(Plot plot);

    /// Takes over the blocks of another.
    void append(Section other);
};

struct Document {
    std::string title;
    Cell verdict;
    std::vector<Section> sections{};
    std::string finding{}; ///< What the reader should know, in a sentence or two.

    void add(Section section);
};

/// Documents by the names of their files. The first is the one to open.
using Pages = std::vector<std::pair<std::string, Document>>;

/// Numbers for tables. What was not measured is a dash.
std::string scientific(double value);
std::string decimal(double value, int places);
std::string ratio(double value);
std::string brief(double value);

} // namespace vofcheck
