// Pictures of a plane through the mesh.
#include "reports/Plots.hpp"
#include "reports/Sections.hpp"

#include "core/results/ResultsFile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace vofcheck {

namespace {

using Rows = std::vector<Series>;

Rows rowsOf(const Json& object, const char* key, std::size_t width) {
    Rows rows;
    for (const Json& row : object.value(key, Json::array())) {
        if (row.size() == width &&
            std::all_of(row.begin(), row.end(), [](const Json& value) { return value.is_number(); })) {
            rows.push_back(row);
        }
    }
    return rows;
}

Plot planePlot(const std::string& name, const std::string& caption) {
    return {name,
            caption,
            "",
            "",
            {"set size ratio -1", "unset grid", "unset key", "unset border", "unset xtics", "unset ytics",
             "set autoscale xfix", "set autoscale yfix"},
            {},
            {},
            520};
}

} // namespace

Plot meshPlot(const std::string& name, const Json& mesh) {
    const double angle = numberIn(mesh, "nonorth_global");
    Plot plot =
        planePlot("mesh_" + safeName(name),
                  fmt::format("A slice of the {} mesh with {} cells. Faces are coloured by their non-orthogonality.",
                              plainText(mesh.at("mesh")), plainText(mesh.at("cells"))));
    plot.settings.insert(plot.settings.end(),
                         {"set palette defined (0 '#b8c4d0', 0.35 '#3d8bc4', 0.7 '#e69f00', 1 '#b2182b')",
                          fmt::format("set cbrange [0:{}]", angle > 1 ? std::ceil(angle) : 1),
                          "set cblabel 'degrees'"});
    // One curve for each band of angles keeps the file small, and draws the worst faces last.
    constexpr int bands = 16;
    for (int band = 0; band < bands; ++band) {
        plot.curves.push_back({"", fmt::format("1:2:($3-$1):($4-$2) with vectors nohead lw 0.9 lc palette frac {:.3f}",
                                               band / (bands - 1.0))});
    }
    for (const Series& edge : rowsOf(mesh, "edges", 5)) {
        plot.curves[std::clamp<long>(std::lround((bands - 1) * edge[4] / (angle > 1 ? std::ceil(angle) : 1)), 0,
                                     bands - 1)]
            .rows.push_back(edge);
    }
    return plot;
}

double fastestArrow(const Run& run) {
    double fastest = 0;
    for (const Series& arrow : rowsOf(run.slice, "arrows", 4)) {
        fastest = std::max(fastest, std::hypot(arrow[2], arrow[3]));
    }
    return fastest;
}

Plot arrowPlot(const Run& run, const std::string& name, double fastest) {
    const Rows arrows = rowsOf(run.slice, "arrows", 4);
    Plot plot = planePlot(
        "arrows_" + run.spec.id(),
        fmt::format("{}: the last velocity on a slice, with the interface in grey. The longest arrow is {} m/s.", name,
                    scientific(fastestArrow(run))));
    if (fastest > 0 && !arrows.empty()) {
        constexpr double longest = 0.09;
        // The longer side of the mesh is 1; the shorter ends about half a cell past the last arrow.
        const auto extent = [&](std::size_t axis) {
            const auto [first, last] = std::ranges::minmax(arrows, {}, [=](const Series& row) { return row[axis]; });
            return std::min(first[axis] + last[axis], 1.0);
        };
        plot.settings.insert(plot.settings.end(), {"set border 15", fmt::format("set xrange [0:{}]", extent(0)),
                                                   fmt::format("set yrange [0:{}]", extent(1))});
        plot.curves = {
            {"", "1:2 with dots lc rgb '#c8d0d8'", arrows},
            {"", "1:2:($3-$1):($4-$2) with vectors nohead lw 2.5 lc rgb '#999999'", rowsOf(run.slice, "interface", 4)},
            {"",
             fmt::format(
                 "1:2:($3*{0:e}):($4*{0:e}) with vectors head filled size first 0.01,20 lw 1.1 lc rgb '#0072B2'",
                 longest / fastest),
             arrows}};
        std::erase_if(plot.curves.back().rows,
                      [&](const Series& arrow) { return std::hypot(arrow[2], arrow[3]) < 0.01 * fastest; });
    }
    return plot;
}

Section sliceSection(const Results& results) {
    constexpr int mostArrowPlots = 12;
    Section section{"Slices", {}, false};
    const RunNames names(results.runs);
    int count = 0;
    for (const Run& run : results.runs) {
        const bool isTelling = !(run.nonorthGlobal < 0.01) || !run.atRest;
        const bool isStandard =
            run.spec.gradient == "gauss" && run.spec.advection != "MULES" && run.spec[keys::repeat] == 1;
        if (isTelling && isStandard && isOneOf(run.spec.scheme, {"residual", "fixed:1"}) && count++ < mostArrowPlots) {
            section.add(arrowPlot(run, names.of(run.spec), fastestArrow(run)));
        }
    }
    for (const auto& [name, mesh] : results.meshes.items()) {
        section.add(meshPlot(name, mesh));
    }
    return section;
}

} // namespace vofcheck
