#include "reports/Gnuplot.hpp"

#include "core/support/Errors.hpp"
#include "core/support/Process.hpp"

#include <gnuplot-iostream.h>

namespace vofcheck {

namespace {

/// The stream is a file, not a pipe to a shell: gnuplot is started later, by its argument vector.
gnuplotio::Gnuplot openStream(const fs::path& path) {
    FILE* file = std::fopen(path.c_str(), "we");
    if (file == nullptr) {
        refuse("cannot write {}", path.string());
    }
    return gnuplotio::Gnuplot(file);
}

void writeData(const Plot& plot, const fs::path& folder) {
    gnuplotio::Gnuplot data = openStream(folder / (plot.name + ".dat"));
    data << std::defaultfloat << std::setprecision(8);
    for (const Curve& curve : plot.curves) {
        data << "# " << printable(curve.title) << '\n';
        for (const std::vector<double>& row : curve.rows) {
            data << fmt::format("{:.8g}\n", fmt::join(row, " "));
        }
        data << "\n\n";
    }
}

void writeScript(const Plot& plot, const fs::path& folder) {
    gnuplotio::Gnuplot script = openStream(folder / (plot.name + ".gp"));
    script << fmt::format("reset\nset encoding utf8\nset terminal svg size 640,{} noenhanced font 'sans-serif,13' "
                          "background 'white'\n",
                          plot.height)
           << "set output " << gnuplotString(plot.name + ".svg")
           << "\nset border 3 lc rgb '#555555'\nset tics nomirror out scale 0.6\nset format '%g'\n"
           << "set grid lt 1 lc rgb '#e4e4e4'\nset key above Left reverse samplen 2\n"
           << "set xlabel " << gnuplotString(plot.xLabel) << "\nset ylabel " << gnuplotString(plot.yLabel) << '\n';
    Words ticks;
    for (const std::string& tick : plot.yTicks) {
        ticks.push_back(fmt::format("{} {}", gnuplotString(replaced(tick, "%", "%%")), ticks.size()));
    }
    if (!ticks.empty()) {
        script << fmt::format("set ytics ({}) scale 0 font ',11'\nset yrange [{}:-0.6]\n", joined(ticks),
                              static_cast<double>(ticks.size()) - 0.4);
    }
    for (const std::string& setting : plot.settings) {
        script << setting << '\n';
    }
    Words curves;
    for (const Curve& curve : plot.curves) {
        curves.push_back(fmt::format("{} index {} using {} title {}", gnuplotString(plot.name + ".dat"), curves.size(),
                                     curve.style, gnuplotString(excerpt(curve.title, 60))));
    }
    script << "plot " << joined(curves, ", \\\n     ") << "\nunset output\n";
}

} // namespace

// In double quotes, octal escapes keep quotes, backticks and macros away from gnuplot's scanner altogether.
std::string gnuplotString(std::string_view text) {
    std::string result = "\"";
    for (const char letter : printable(text)) {
        result += contains("\"'`\\@$#", {&letter, 1}) ? fmt::format("\\{:03o}", static_cast<int>(letter))
                                                      : std::string(1, letter);
    }
    return result + '"';
}

std::string curveStyle(std::size_t index, const char* kind) {
    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    constexpr std::array colours{"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"};
    constexpr std::array points{7, 5, 9, 13, 11, 6, 4};
    const std::string marks =
        contains(kind, "points")
            ? fmt::format(" pt {} ps 0.7", points.at((index + index / points.size()) % points.size()))
            : "";
    // The first curve is wider, so that it still shows under one that coincides with it.
    return fmt::format("1:2 with {} lw {} lc rgb '{}' dt {}{}", kind, index == 0 ? 3 : 1.3,
                       colours.at(index % colours.size()), 1 + index / colours.size(), marks);
}

std::string marginFor(const Words& rows) {
    const std::size_t longest = rows.empty() ? 0 : std::ranges::max(rows, {}, &std::string::size).size();
    return fmt::format("set lmargin at screen {:.3f}", 0.03 + 0.0098 * static_cast<double>(longest));
}

Plot rowPlot(const std::string& name, const std::string& caption, const std::string& axis, Words rows) {
    for (std::string& row : rows) {
        row = excerpt(row, 50);
    }
    return {name,
            caption,
            axis,
            "",
            {"set logscale x", marginFor(rows), "set rmargin 4", "set xtics font ',11'"},
            {},
            rows,
            100 + 18 * static_cast<int>(rows.size())};
}

Pictures drawPlots(const Document& document, const fs::path& folder) {
    Pictures pictures;
    for (const Section& section : document.sections) {
        for (const auto& block : section.blocks) {
            const auto* plot = std::get_if<Plot>(&block);
            if (plot == nullptr) {
                continue;
            }
            fs::create_directories(folder);
            writeData(*plot, folder);
            writeScript(*plot, folder);
            const fs::path svg = folder / (plot->name + ".svg");
            if (execute({.arguments = {"gnuplot", "--default-settings", "./" + plot->name + ".gp"},
                         .folder = folder,
                         .deadline = Deadline(120)})
                    .succeeded()) {
                pictures[plot->name] = readFile(svg);
            } else {
                fs::remove(svg);
            }
        }
    }
    return pictures;
}

} // namespace vofcheck
