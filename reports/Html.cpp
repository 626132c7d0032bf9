#include "reports/Markup.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <fmt/format.h>

namespace vofcheck {

namespace {

constexpr const char* styleSheet = R"(
body { font: 15px/1.5 system-ui, sans-serif; color: #1b1f24; max-width: 1240px; margin: 1.2rem auto; padding: 0 1.2rem; }
h1 { font-size: 1.6rem; margin-bottom: .6rem; overflow-wrap: anywhere; }
h2 { font-size: 1.2rem; margin-top: 1.5rem; border-bottom: 1px solid #d8dee4; }
h3 { font-size: 1.05rem; margin: 1.2rem 0 .2rem; overflow-wrap: anywhere; }
a { color: #0a5aa5; }
.detail { margin: -.5rem 0 1rem 1.5rem; }
.equation { font: 17px/1.5 "STIX Two Text", Cambria, "DejaVu Serif", serif; margin: .4rem 0 .4rem 2.5rem; white-space: pre-wrap; }
p { max-width: 62rem; overflow-wrap: anywhere; }
summary { font-size: 1.05rem; font-weight: 600; color: #0a5aa5; cursor: pointer; padding: .35rem 0; }
details { border-top: 1px solid #d8dee4; }
.finding { font-size: 1.15rem; }
pre { background: #f4f6f8; padding: .5rem .8rem; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 13px; }
.verdict { font-size: 1.15rem; font-weight: 600; padding: .8rem 1rem; max-width: none; border-left: 6px solid; background: #f0f2f4; }
.scroll { overflow-x: auto; margin: 1rem 0 1.6rem; }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
.caption { font-weight: 600; margin-bottom: -.6rem; }
th, td { padding: .22rem .55rem; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e8ec; white-space: nowrap; }
th { border-bottom-color: #8c959f; white-space: normal; vertical-align: bottom; }
td.long { white-space: normal; min-width: 16rem; }
.pass { color: #0b6b2f; background: #e6f6ea; }
.fail { color: #a4161a; background: #fdeaea; font-weight: 600; }
.known-deviation { color: #7a4d00; background: #fff4d6; }
.muted, td.unjudged { color: #626c76; }
figure { display: inline-block; vertical-align: top; width: min(100%, 600px); margin: .6rem 1rem .6rem 0; break-inside: avoid; }
img { width: 100%; }
figcaption { font-size: 13px; font-weight: 600; color: #444c56; overflow-wrap: anywhere; }
)";

std::string base64(std::string bytes) {
    using namespace boost::archive::iterators;
    using Encoder = base64_from_binary<transform_width<std::string::const_iterator, 6, 8>>;
    // Blanks at the end of an SVG file do no harm, and spare the padding.
    bytes.append((3 - bytes.size() % 3) % 3, ' ');
    return {Encoder(bytes.cbegin()), Encoder(bytes.cend())};
}

std::string linked(const std::string& text, const std::string& link) {
    return link.empty() ? markupText(text) : fmt::format("<a href=\"{}\">{}</a>", markupText(link), markupText(text));
}

std::string tableHtml(const Table& table) {
    constexpr std::size_t longCell = 44;
    std::string html =
        fmt::format("<p class=\"caption\">{}</p><div class=\"scroll\"><table><thead><tr>", markupText(table.caption));
    for (const auto& [title, width] : table.groups) {
        html += fmt::format("<th colspan=\"{}\">{}</th>", width, markupText(title));
    }
    html += table.groups.empty() ? "" : "</tr><tr>";
    for (const std::string& title : table.header) {
        html += fmt::format("<th>{}</th>", markupText(title));
    }
    html += "</tr></thead><tbody>\n";
    for (const Row& row : table.rows) {
        html += "<tr>";
        for (const Cell& cell : row) {
            const std::string classes(trimmed(markupText(cell.tone) + (cell.text.size() > longCell ? " long" : "")));
            html += fmt::format("<td{}>{}</td>", classes.empty() ? "" : " class=\"" + classes + '"',
                                linked(cell.text, cell.link));
        }
        html += "</tr>\n";
    }
    return html + "</tbody></table></div>\n";
}

std::string paragraphHtml(const Paragraph& paragraph) {
    using Style = Paragraph::Style;
    const std::string text = linked(paragraph.text, paragraph.link);
    switch (paragraph.style) {
    case Style::prose:
        return "<p>" + text + "</p>\n";
    case Style::detail:
        return "<p class=\"detail\">" + text + "</p>\n";
    case Style::heading:
        return "<h3>" + text + "</h3>\n";
    case Style::equation:
        return "<p class=\"equation\">" + text + "</p>\n";
    case Style::verbatim:
    case Style::command:
        break;
    }
    Words lines = split(paragraph.text, "\n");
    std::ranges::transform(lines, lines.begin(), markupText);
    return "<pre>" + joined(lines, "\n") + "</pre>\n";
}

std::string figureHtml(const Plot& plot, const Pictures& pictures) {
    const std::string caption = markupText(plot.caption);
    const std::string picture = pictures.contains(plot.name)
                                    ? fmt::format(R"(<img alt="{}" src="data:image/svg+xml;base64,{}">)", caption,
                                                  base64(pictures.at(plot.name)))
                                    : "<p class=\"muted\">Not drawn: gnuplot is missing or failed.</p>";
    return fmt::format("<figure><figcaption>{}</figcaption>{}</figure>", caption, picture);
}

} // namespace

std::string markupText(std::string_view text) {
    std::string result = replaced(printable(text), "&", "&amp;");
    for (const auto& [from, to] :
         {std::pair{"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}, {"\uFFFE", " "}, {"\uFFFF", " "}}) {
        result = replaced(result, from, to);
    }
    return result;
}

std::string toHtml(const Document& document, const Pictures& pictures) {
    std::string body;
    for (const Section& section : document.sections) {
        body += section.isFolded ? fmt::format("<details><summary>{}</summary>\n", markupText(section.title))
                                 : fmt::format("<h2>{}</h2>\n", markupText(section.title));
        for (const auto& block : section.blocks) {
            if (const auto* paragraph = std::get_if<Paragraph>(&block)) {
                body += paragraphHtml(*paragraph);
            } else if (const auto* table = std::get_if<Table>(&block)) {
                body += tableHtml(*table);
            } else {
                body += figureHtml(std::get<Plot>(block), pictures);
            }
        }
        body += section.isFolded ? "</details>\n" : "";
    }
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"generator\" "
        "content=\"vofcheck\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, "
        "initial-scale=1\">\n<title>{0}</title><style>{1}</style></head>\n"
        "<body><h1>{0}</h1>\n<p class=\"verdict {2}\">{3}</p>\n<p class=\"finding\">{4}</p>\n{5}</body></html>\n",
        markupText(document.title), styleSheet, markupText(document.verdict.tone), markupText(document.verdict.text),
        markupText(document.finding), body);
}

} // namespace vofcheck
