#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

Json toJson(const RunSpec& spec);
Json toJson(const Run& run);
Json toJson(const Results& results);
Json toJson(const AuditFindings& audit);

/// These refuse what is malformed, naming `where`. Keys that they do not know are passed over.
Paper paperFrom(const Json& json, const std::string& where);
RunSpec specFrom(const Json& json, const std::string& where);
Run runFrom(const Json& json, const std::string& where);
Results resultsFrom(const Json& json, const std::string& where);

/// From a results file, or from the folder that holds one.
Results readResults(const fs::path& path);

/// The number under `key`; NaN if there is none.
double numberIn(const Json& object, const std::string& key);

} // namespace vofcheck
