#pragma once

#include "core/log/LogSummary.hpp"
#include "core/support/Json.hpp"

namespace vofcheck {

/// What `analyse` reports: the counts, the loops, and advice in sentences. It says where the log cannot tell.
Json analysisOf(const LogSummary& log);

} // namespace vofcheck
