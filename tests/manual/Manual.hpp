// The manual's tables of results, and the stored results that they come from.
#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

/// Markdown tables by their names, from the results under reference-data/.
std::map<std::string, std::string> manualTables();

/// The page with each table in its place: between `<!-- table: NAME -->` and `<!-- end -->`.
std::string withTables(std::string page, const std::map<std::string, std::string>& tables);

std::vector<fs::path> manualPages();

/// reference-data/ in the source.
fs::path storedFolder();

/// Results as the repository keeps them: without the paths of the machine that made them, and without the histories and
/// slices that nothing draws.
Results storedForm(Results results);

/// How a repetition differs from a recorded run in the steps that both have, in words; empty if it comes out the same.
std::string departureFromRecord(const Run& recorded, const Run& again);

/// Adds the runs of `part` that the record lacks. Throws unless they share some runs, which come out the same.
Results joinedRecord(Results record, const Results& part);

/// The content of costs.json: what an estimate needs of the recorded runs. Every launch reads it, so it must be small.
Json costsOf(const Results& recorded);

/// Keeps each list of numbers on one line, which halves the size of a stored file.
void writeStored(const fs::path& file, const Json& value);

} // namespace vofcheck
