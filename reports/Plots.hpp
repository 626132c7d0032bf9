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

/// One of the runs' histories, with a curve for each run. `label` says what they share.
Plot againstTime(const std::string& label, const std::vector<const Run*>& runs, const std::string& series,
                 const std::string& axis, bool logarithmic);

/// A slice of a mesh, from the "meshes" of the results.
Plot meshPlot(const std::string& name, const Json& mesh);

/// The largest speed in the plane of a run's slice.
double fastestArrow(const Run& run);

/// A run's last velocity on its slice. The speed `fastest` gets the full length of an arrow.
Plot arrowPlot(const Run& run, const std::string& name, double fastest);

/// Checks of `verify`, under the name of their row.
using CheckRows = std::vector<std::pair<std::string, std::vector<Check>>>;

/// How much of its tolerance each check uses.
Plot limitPlot(const std::string& name, const std::string& subject, const CheckRows& rows);

} // namespace vofcheck
