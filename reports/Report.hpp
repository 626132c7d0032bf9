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

/// Writes report.html, plots/ and tables/ into the folder. The plots and tables of an earlier report are removed.
void writeReport(const Document& document, const fs::path& folder);

/// The same for several pages, whose plots and tables must have different names.
void writePages(const Pages& pages, const fs::path& folder);

} // namespace vofcheck
