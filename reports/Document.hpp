// A report before it has a format. All text in it is plain; each writer escapes it in its own way.
#pragma once

#include "core/support/Paste.hpp"
#include "core/support/States.hpp"
#include "core/support/Text.hpp"

#include <cstdint>
#include <variant>

namespace vofcheck {

struct Cell {
    Cell(std::string content, std::string shade = "") : text(std::move(content)), tone(std::move(shade)) {}
    Cell(const char* content) : text(content) {}
    Cell(std::string content, Verdict verdict) : text(std::move(content)), tone(nameOf(verdict)) {}
    Cell(Verdict verdict) : Cell(nameOf(verdict), verdict) {}

    std::string text;
    std::string tone; ///< A verdict, "muted", or empty.
};

using Row = std::vector<Cell>;

struct Table {
    std::string name; ///< Of its files.
    std::string caption;
    Words header;
    std::vector<Row> rows{};
    std::vector<std::pair<std::string, std::size_t>> groups{}; ///< Titles over runs of columns, if any.
    bool onTerminal = true;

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
    std::string text;
    bool isCommand = false; ///< It keeps its lines and blanks.
};

struct Section {
    std::string title;
    std::vector<std::variant<Paragraph, Table, Plot>> blocks{};
    bool onTerminal = true;
    bool isFolded = false; ///< A page shows only its title, until that is clicked.

    void say(std::string text) { blocks.emplace_back(Paragraph{std::move(text)}); }

    void add(const Paste& paste);

    /// These leave out what is empty.
    void add(Table table);
    void add(Plot plot);
};

struct Document {
    std::string title;
    Cell verdict;
    std::vector<Section> sections{};
    std::string finding{}; ///< What the reader should know, in a sentence or two.

    void add(Section section);
};

/// Numbers for tables. What was not measured is a dash.
std::string scientific(double value);
std::string decimal(double value, int places);
std::string ratio(double value);

} // namespace vofcheck
