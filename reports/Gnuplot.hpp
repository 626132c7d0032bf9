#pragma once

#include "core/support/Files.hpp"
#include "reports/Document.hpp"

#include <map>

namespace vofcheck {

/// The SVG text of each plot by its name. A plot that gnuplot could not draw is absent.
using Pictures = std::map<std::string, std::string>;

/// Writes NAME.gp, NAME.dat and NAME.svg for each plot of the document. `gnuplot NAME.gp` in that folder draws it
/// again.
Pictures drawPlots(const Document& document, const fs::path& folder);

/// The setting that leaves room for these names on the left. gnuplot cannot measure text in SVG.
std::string marginFor(const Words& rows);

/// A plot with a row for each name, and a logarithmic axis.
Plot rowPlot(const std::string& name, const std::string& caption, const std::string& axis, Words rows);

/// The text as a gnuplot string in which nothing is interpreted.
std::string gnuplotString(std::string_view text);

/// The `using` and `with` of a curve through columns 1 and 2, in the colour and with the points of number `index`.
std::string curveStyle(std::size_t index, const char* kind = "lines");

} // namespace vofcheck
