#include "reports/Document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace vofcheck {

Words Table::flatHeader() const {
    Words names = header;
    std::size_t column = 0;
    for (const auto& [title, width] : groups) {
        for (const std::size_t end = column + width; column < end; ++column) {
            names.at(column).insert(0, title.empty() ? "" : title + " ");
        }
    }
    return names;
}

void Section::add(const Paste& paste) {
    say(fmt::format("// at the end of {}\n{}", paste.file, trimmed(paste.text)), Paragraph::Style::verbatim);
}

void Section::add(Table table) {
    if (!table.rows.empty()) {
        blocks.emplace_back(std::move(table));
    }
}

void Section::add(Plot plot) {
    for (Curve& curve : plot.curves) {
        std::erase_if(curve.rows, [](const std::vector<double>& row) {
            return !std::ranges::all_of(row, [](double value) { return std::isfinite(value); });
        });
    }
    std::erase_if(plot.curves, [](const Curve& curve) { return curve.rows.empty(); });
    if (!plot.curves.empty()) {
        blocks.emplace_back(std::move(plot));
    }
}

void Section::append(Section other) {
    std::ranges::move(other.blocks, std::back_inserter(blocks));
}

void Document::add(Section section) {
    if (!section.blocks.empty()) {
        sections.push_back(std::move(section));
    }
}

std::string scientific(double value) {
    return std::isnan(value) ? "-" : fmt::format("{:.2e}", value);
}

std::string decimal(double value, int places) {
    return std::isnan(value) ? "-" : fmt::format("{:.{}f}", value, places);
}

std::string brief(double value) {
    return std::isnan(value) ? "-" : fmt::format("{:.3g}", value);
}

std::string ratio(double value) {
    return value >= 1000 || (value > 0 && value < 0.01) ? fmt::format("{:.1e}", value) : decimal(value, 2);
}

} // namespace vofcheck
