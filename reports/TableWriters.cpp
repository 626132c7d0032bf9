#include "reports/TableWriters.hpp"

#include "core/support/Wrap.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace vofcheck {

namespace {

template <class Escape>
Words escapedAll(const Words& texts, Escape escape) {
    Words result;
    for (const std::string& text : texts) {
        result.push_back(escape(printable(text)));
    }
    return result;
}

Words textsOf(const Row& row) {
    Words texts;
    for (const Cell& cell : row) {
        texts.push_back(cell.text);
    }
    return texts;
}

std::string markdownText(const std::string& text) {
    static const std::map<char, std::string> entities{{'<', "&lt;"}, {'>', "&gt;"}, {'&', "&amp;"}};
    std::string result;
    for (const char letter : text) {
        if (entities.contains(letter)) {
            result += entities.at(letter);
        } else {
            result.append(contains("\\`*_[]|$~#", {&letter, 1}) ? "\\" : "").push_back(letter);
        }
    }
    return result;
}

std::string latexText(const std::string& text) {
    static const std::map<char, std::string> commands{{'\\', "\\textbackslash{}"},
                                                      {'~', "\\textasciitilde{}"},
                                                      {'^', "\\textasciicircum{}"},
                                                      {'<', "\\textless{}"},
                                                      {'>', "\\textgreater{}"},
                                                      {'|', "\\textbar{}"},
                                                      {'`', "\\textasciigrave{}"},
                                                      {'[', "{[}"},
                                                      {'*', "{*}"}};
    std::string result;
    for (const char letter : text) {
        if (commands.contains(letter)) {
            result += commands.at(letter);
        } else {
            result.append(contains("&%$#_{}", {&letter, 1}) ? "\\" : "").push_back(letter);
        }
    }
    return result;
}

std::string csvText(const std::string& text) {
    const std::string_view start = trimmed(text).substr(0, 1);
    const bool isFormula = !start.empty() && contains("=+-@", start) && !parseNumber(text);
    const std::string safe = text == "-" ? "" : (isFormula ? "'" : "") + text;
    return safe.find_first_of("\",;") == std::string::npos ? safe : '"' + replaced(safe, "\"", "\"\"") + '"';
}

std::size_t widthOf(const std::string& text) {
    return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
}

std::string padded(const std::string& text, std::size_t width) {
    return text + std::string(width - std::min(width, widthOf(text)), ' ');
}

/// With the gap after each column. The widest columns give way until a line fits, and their cells take several lines.
std::vector<std::size_t> columnWidths(const std::vector<Words>& lines) {
    constexpr std::size_t narrowest = 12;
    std::vector<std::size_t> widths(lines.front().size());
    for (const Words& line : lines) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            widths.at(i) = std::max(widths.at(i), std::min(widthOf(line[i]), longestLine) + 2);
        }
    }
    while (std::reduce(widths.begin(), widths.end()) > longestLine && std::ranges::max(widths) > narrowest) {
        --*std::ranges::max_element(widths);
    }
    return widths;
}

std::string ended(const std::string& line) {
    return line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
}

std::string rowText(const Words& cells, const std::vector<std::size_t>& widths) {
    Words lines(1);
    std::size_t start = 0;
    for (std::size_t i = 0; i < cells.size(); start += widths[i++]) {
        const Words parts = widthOf(cells[i]) + 2 <= widths[i] ? Words{cells[i]} : brokenLines(cells[i], widths[i] - 2);
        lines.resize(std::max(lines.size(), parts.size()));
        for (std::size_t line = 0; line < parts.size(); ++line) {
            lines[line] = padded(lines[line], start) + parts[line];
        }
    }
    std::ranges::transform(lines, lines.begin(), ended);
    return joined(lines, "");
}

std::string paragraphText(const Paragraph& paragraph) {
    using Style = Paragraph::Style;
    constexpr std::size_t indent = 4;
    if (paragraph.style != Style::verbatim && paragraph.style != Style::command) {
        return wrapped(printable(paragraph.text), paragraph.style == Style::detail ? indent : 0);
    }
    std::string text;
    for (const std::string& line : split(paragraph.text, "\n")) {
        text += paragraph.style == Style::command ? wrappedCommand(printable(line), indent)
                                                  : std::string(indent, ' ') + printable(line) + "\n";
    }
    return text;
}

} // namespace

std::string toMarkdown(const Table& table) {
    const auto line = [](const Words& texts) { return "| " + joined(escapedAll(texts, markdownText), " | ") + " |\n"; };
    std::string text = markdownText(printable(table.caption)) + "\n\n" + line(table.flatHeader()) +
                       line(Words(table.header.size(), "---"));
    for (const Row& row : table.rows) {
        text += line(textsOf(row));
    }
    return text;
}

std::string toLatex(const Table& table) {
    const auto line = [](const Words& texts) { return joined(escapedAll(texts, latexText), " & ") + " \\\\\n"; };
    std::string text = fmt::format("\\begin{{table}}\n\\caption{{{}}}\n\\begin{{tabular}}{{{}}}\n\\toprule\n",
                                   latexText(printable(table.caption)), std::string(table.header.size(), 'l'));
    Words groups;
    for (const auto& [title, width] : table.groups) {
        groups.push_back(fmt::format("\\multicolumn{{{}}}{{l}}{{{}}}", width, latexText(printable(title))));
    }
    text += (groups.empty() ? "" : joined(groups, " & ") + " \\\\\n") + line(table.header) + "\\midrule\n";
    for (const Row& row : table.rows) {
        text += line(textsOf(row));
    }
    return text + "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
}

std::string toCsv(const Table& table) {
    const auto line = [](const Words& texts) { return joined(escapedAll(texts, csvText), ",") + "\r\n"; };
    std::string text = line(table.flatHeader());
    for (const Row& row : table.rows) {
        text += line(textsOf(row));
    }
    return text;
}

std::string toText(const Table& table) {
    const auto same = [](const std::string& text) { return text; };
    std::vector<Words> lines{escapedAll(table.header, same)};
    for (const Row& row : table.rows) {
        lines.push_back(escapedAll(textsOf(row), same));
    }
    lines.resize(lines.size() - table.pageOnlyRows);
    for (Words& line : lines) {
        line.resize(line.size() - table.pageOnlyColumns);
    }
    const std::vector<std::size_t> widths = columnWidths(lines);
    std::string titles;
    std::size_t column = 0;
    for (const auto& [title, count] : table.groups) {
        std::size_t width = 0;
        for (const std::size_t end = column + count; column < end; ++column) {
            width += widths.at(column);
        }
        titles += padded(printable(title), width);
    }
    std::string text =
        (table.caption.empty() ? "" : wrapped(printable(table.caption))) + (titles.empty() ? "" : ended(titles));
    for (const Words& line : lines) {
        text += rowText(line, widths);
    }
    return text;
}

std::string toText(const Document& document) {
    std::string text;
    // A terminal is read from its end, so what a page has first comes last.
    for (auto section = document.sections.rbegin(); section != document.sections.rend(); ++section) {
        std::string part;
        for (const auto& block : section->blocks) {
            if (const auto* paragraph = std::get_if<Paragraph>(&block)) {
                part += paragraphText(*paragraph);
            } else if (const auto* table = std::get_if<Table>(&block); table != nullptr && table->onTerminal) {
                part += (part.empty() ? "" : "\n") + toText(*table);
            }
        }
        text += section->onTerminal && !part.empty() ? "\n" + part : "";
    }
    return text + "\n" + (document.finding.empty() ? "" : wrapped(printable(document.finding))) +
           wrapped(printable(document.verdict.text));
}

} // namespace vofcheck
