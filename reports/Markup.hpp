#pragma once

#include "core/results/Results.hpp"
#include "reports/Gnuplot.hpp"

namespace vofcheck {

/// One page that needs no other file and runs no script.
std::string toHtml(const Document& document, const Pictures& pictures);

/// A run that is unjudged, a known deviation or not run is a skipped test, never a passed one.
std::string toJunit(const Results& results);

/// The text as content or as an attribute of HTML or XML.
std::string markupText(std::string_view text);

} // namespace vofcheck
