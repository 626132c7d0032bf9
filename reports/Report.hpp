#pragma once

#include "core/log/Advice.hpp"
#include "core/log/LogSummary.hpp"
#include "core/results/CaseText.hpp"
#include "core/results/Results.hpp"
#include "reports/Document.hpp"

namespace vofcheck {

/// The report on the last of the results, with trends if there are several.
Document reportOn(const std::vector<Results>& series, const CaseTexts& texts = {});

/// How many runs or terms have passed and failed, in a line.
Cell verdictOf(const Results& results);

/// The report on a log, given what analyse made of it.
Document reportOn(const std::string& name, const LogSummary& log, const Analysis& analysis);

/// Writes report.html, plots/, tables/ and `moreFiles` into the folder. The files of an earlier report are removed,
/// unless they were changed. Anything else that is in the way moves to set-aside/.
void writeReport(const Document& document, const fs::path& folder,
                 const std::map<std::string, std::string>& moreFiles = {});

/// The same for several pages, whose plots and tables must have different names.
void writePages(const Pages& pages, const fs::path& folder, const std::map<std::string, std::string>& moreFiles = {});

/// Takes these files of a report away, by the same rule.
void removeReportFiles(const fs::path& folder, const Words& names);

} // namespace vofcheck
