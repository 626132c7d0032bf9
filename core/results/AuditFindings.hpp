#pragma once

#include "core/log/LogSummary.hpp"
#include "core/support/Text.hpp"

namespace vofcheck {

struct AuditRun {
    std::string caseName;
    std::string scheme;
    Status status = Status::failed;
    double velocityError = missing;
    double limit = missing;
    bool balanced = false;
};

/// What an audit found on a user's mesh.
struct AuditFindings {
    std::string caseFolder;
    long cells = 0;
    double nonorthGlobal = missing;
    double nonorthMean = missing;
    std::vector<double> site;
    std::string paraView;
    int outerCorrectors = 1;
    int innerCorrectors = 1;
    std::optional<int> caseCorrectors;
    std::string caseCorrectorsNote; ///< Why they are unknown.
    std::optional<int> recommendedCorrectors;
    std::string failure;
    std::vector<AuditRun> runs;
};

} // namespace vofcheck
