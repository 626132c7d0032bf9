// Plots that both the reports and the guide have. One that has nothing to show has no curves.
#pragma once

#include "reports/Document.hpp"
#include "reports/StudyLines.hpp"

namespace vofcheck {

/// Four plots, of which the first two tell most: the error against the cell size; the interface and the history, in the
/// order that suits the case; and the error against the cost.
std::vector<Plot> studyPlots(const Results& results, const Study& study);

/// The study's history in these runs, over its exact or published one.
Plot historyPlot(const Study& study, const TitledRuns& runs);

/// Checks of `verify`, under the name of their row.
using CheckRows = std::vector<std::pair<std::string, std::vector<Check>>>;

/// How much of its tolerance each check uses.
Plot limitPlot(const std::string& name, const std::string& subject, const CheckRows& rows);

} // namespace vofcheck
