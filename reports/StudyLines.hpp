// The lines of a benchmark's study, as its tables and plots need them.
#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

/// A file that was cut or edited may name runs that it does not have. These studies lack the lines that do.
std::vector<Study> wholeStudies(const Results& results);

/// The label of a line of ours, without the settings that all runs of its benchmark have.
std::string nameOfLine(const Results& results, const StudyLine& line);

std::vector<const Run*> runsOfLine(const Results& results, const StudyLine& line);

using TitledRuns = std::vector<std::pair<std::string, const Run*>>;

/// One line is drawn at each of its resolutions, and several at their finest.
TitledRuns drawnRuns(const Results& results, const Study& study);

} // namespace vofcheck
