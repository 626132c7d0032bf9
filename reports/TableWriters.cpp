#include "reports/TableWriters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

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
    std::vector<std::size_t> widths(table.header.size());
    for (const Words& line : lines) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            widths.at(i) = std::max(widths.at(i), widthOf(line[i]) + 2);
        }
    }
    std::string titles;
    std::size_t column = 0;
    for (const auto& [title, count] : table.groups) {
        std::size_t width = 0;
        for (const std::size_t end = column + count; column < end; ++column) {
            width += widths.at(column);
        }
        titles += padded(printable(title), width);
    }
    const auto ended = [](const std::string& line) { return line.substr(0, line.find_last_not_of(' ') + 1) + "\n"; };
    std::string text =
        (table.caption.empty() ? "" : printable(table.caption) + "\n") + (titles.empty() ? "" : ended(titles));
    for (const Words& line : lines) {
        std::string row;
        for (std::size_t i = 0; i < line.size(); ++i) {
            row += padded(line[i], widths[i]);
        }
        text += ended(row);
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
                for (const std::string& line :
                     paragraph->isCommand ? split(paragraph->text, "\n") : Words{paragraph->text}) {
                    part += (paragraph->isCommand ? "    " : "") + printable(line) + "\n";
                }
            } else if (const auto* table = std::get_if<Table>(&block); table != nullptr && table->onTerminal) {
                part += (part.empty() ? "" : "\n") + toText(*table);
            }
        }
        text += section->onTerminal && !part.empty() ? "\n" + part : "";
    }
    return text + "\n" + (document.finding.empty() ? "" : printable(document.finding) + "\n") +
           printable(document.verdict.text) + "\n";
}

} // namespace vofcheck
