#include "reports/Gnuplot.hpp"
#include "reports/Plots.hpp"

#include <algorithm>
#include <cmath>

namespace vofcheck {

Plot limitPlot(const std::string& name, const std::string& subject, const CheckRows& rows) {
    // Round-off and a blow-up would squeeze all that lies near the limit, so they are drawn at the edges.
    constexpr double least = 1e-4;
    constexpr double most = 1e3;
    std::vector<Curve> curves{{"holds", "2:1 with points pt 7 ps 0.8 lc rgb '#009E73'"},
                              {"misses", "2:1 with points pt 13 ps 1.2 lc rgb '#D55E00'"},
                              {"misses, but is not blamed", "2:1 with points pt 6 ps 0.8 lc rgb '#777777'"}};
    Words names;
    for (const auto& [row, checks] : rows) {
        for (const Check& check : checks) {
            const bool misses = check.verdict == Verdict::fail;
            const double share = misses && std::isnan(check.measured) ? most : check.shareOfLimit;
            curves[misses                           ? 1
                   : check.verdict == Verdict::pass ? 0
                                                    : 2]
                .rows.push_back({static_cast<double>(names.size()), std::clamp(share, least, most)});
        }
        names.push_back(row);
    }
    Plot plot = rowPlot(name, subject + ": its error over its limit. A point right of the line misses",
                        "error over its limit", names);
    plot.settings.insert(plot.settings.end(),
                         {"set xrange [7e-5:1.5e3]", "set xtics ('≤ 1e-4' 1e-4, 0.01, 1, 100, '≥ 1e3' 1e3)",
                          "set key at screen 0.98, screen 0.99 right top horizontal maxrows 1 font ',11'",
                          "set tmargin 1.8",
                          "set arrow from first 1, graph 0 to first 1, graph 1 nohead lw 2 lc rgb '#555555'"});
    plot.curves = curves;
    plot.height += 20;
    return plot;
}

} // namespace vofcheck
