// What each command does, apart from how its arguments are parsed. Each returns the exit status.
#pragma once

#include "core/log/LogParser.hpp"
#include "studies/BenchmarkSet.hpp"
#include "studies/Compare.hpp"
#include "studies/Verify.hpp"
#include "studies/audit/Audit.hpp"

namespace vofcheck {

/// What every launching command is given.
struct Invocation {
    CampaignOptions options;
    Words command;
    Overrides overrides;
    Words settings; ///< key=value
    std::string linearSolver;
};

int benchmarkCommand(const BenchmarkRequest& request, const Invocation& invocation);
int verifyCommand(const VerifyRequest& request, const Invocation& invocation);
int runCommand(const std::string& suite, const Invocation& invocation);
int speedCommand(int resolution, int steps, const Invocation& invocation);
int reproduceCommand(const Words& tables, const Words& resolutions, const Invocation& invocation);
int compareCommand(const CompareRequest& request, const Invocation& invocation);
int auditCommand(AuditRequest request, bool asJson, const Invocation& invocation);
int collectCommand(const fs::path& out);

int diffCommand(const fs::path& before, const fs::path& after);
int reportCommand(const Words& files, const fs::path& out);
int guideCommand(Words files, const fs::path& out);
int analyseCommand(const fs::path& log, const LogOptions& options, bool asJson, const fs::path& out);

int meshCommand(MeshSpec spec, const fs::path& out, bool asJson);
int listCommand();
int doctorCommand();

} // namespace vofcheck
