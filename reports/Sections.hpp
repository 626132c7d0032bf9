// The parts of a report. Each reads results and nothing else, and is empty where it has nothing to say.
#pragma once

#include "core/results/CaseText.hpp"
#include "core/results/Results.hpp"
#include "core/run/RunNames.hpp"
#include "reports/Document.hpp"

namespace vofcheck {

/// Runs that fail in one way are told of once. The first few ways are shown. The rest go to `folded`, and
/// so do the known deviations if anything has failed.
Section failureSection(const Results& results, Section& folded);
void addLogAndRerun(Section& section, const RunNames& names, const Run& run);

Section runSection(const Results& results);
Section checkSection(const Results& results);
Section solverSection(const Results& results);
Section changeSection(const std::string& baseline, const Results& results);
Section librarySection(const Results& results);
Section environmentSection(const Results& results);

/// The finding in a sentence or two, and the one plot that carries it.
std::string findingOf(const Results& results);
Section findingSection(const Results& results);

/// What was asked of the run, in a few words.
std::string expectationOf(const Run& run);

std::string paperFinding(const Results& results);
Section paperOverview(const Results& results);
Section paperSection(const Results& results);
Section paperFigures(const Results& results);
Section claimSection(const Results& results);
Section comparisonSection(const Results& results);
Section termSection(const Results& results);
Section termPicture(const Results& results);
Section termNotes(const Results& results);
Section termDetails(const Results& results);
std::string termFinding(const Results& results);
Section rankSection(const Results& results);
Section studySection(const Results& results);
Section studyDetails(const Results& results);
std::string studyFinding(const Results& results);
Section remedySection(const Results& results);
Section budgetSection(const Results& results);
Section budgetDetails(const Results& results);
Section auditSection(const Results& results);

/// Each benchmark's error against the cell size, and its interface: the first few, with those that fail in front. The
/// rest go to `others`.
Section studyPictures(const Results& results, const CaseTexts& texts, Section& others);

/// What explains the cases that these results have.
Section caseSection(const Results& results, const CaseTexts& texts);

/// A case's purpose, set-up, equations, exact answer, tolerance and references, each as a section.
std::vector<Section> explanationOf(const CaseText& text);

Section historySection(const Results& results);
Section costSection(const Results& results);
Section angleSection(const Results& results);
Section sliceSection(const Results& results);

/// From the oldest results to the newest.
Section trendSection(const std::vector<Results>& series);

/// A report that plotted more groups of runs would be too large to send; the tables hold every run.
inline constexpr std::size_t mostGroups = 30;

/// Runs that are alike but for the keys in `varied`, with the name that they share, in the order of the results.
using RunGroups = std::vector<std::pair<std::string, std::vector<const Run*>>>;
RunGroups groupRuns(const Results& results, const Words& varied);

} // namespace vofcheck
