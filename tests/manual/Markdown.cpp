#include "tests/manual/Markdown.hpp"

#include "core/results/ResultsFile.hpp"
#include "tests/manual/Manual.hpp"

#include <fmt/format.h>

#include <cmath>

namespace vofcheck {

Results storedResults(const std::string& name) {
    return readResults(storedFolder() / (name + ".json"));
}

Words& rowOf(std::vector<Words>& rows, const Words& start) {
    const std::size_t width = rows.front().size();
    auto row = std::ranges::find_if(
        rows, [&](const Words& each) { return std::equal(start.begin(), start.end(), each.begin()); });
    row = row != rows.end() ? row : rows.insert(row, start);
    row->resize(width);
    return *row;
}

std::string markdownOf(const std::vector<Words>& rows) {
    std::string text;
    for (const Words& row : rows) {
        text += "| " + joined(row, " | ") + " |\n";
        text += &row == &rows.front() ? "|" + joined(Words(row.size(), "---"), "|") + "|\n" : "";
    }
    return text;
}

std::string twoDigits(double value) {
    if (std::isnan(value) || value == 0) {
        return value == 0 ? "0" : "–";
    }
    const std::string exponential = fmt::format("{:.1e}", value);
    const int exponent = std::stoi(exponential.substr(exponential.find('e') + 1));
    return exponent < -3 || exponent > 3 ? fmt::format("{}e{}", exponential.substr(0, exponential.find('e')), exponent)
                                         : fmt::format("{:.{}f}", value, std::max(1 - exponent, 0));
}

} // namespace vofcheck
