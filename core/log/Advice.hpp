#pragma once

#include "core/log/LogSummary.hpp"
#include "core/support/Json.hpp"
#include "core/support/Paste.hpp"

namespace vofcheck {

/// What `analyse` makes of a log. It gives a number only where the log supports one, and otherwise says why not.
struct Analysis {
    std::string kind;          ///< transient, steady, or unknown.
    std::optional<double> aim; ///< The residual that `correctors` reach.
    std::optional<long> correctors;
    std::map<std::string, std::optional<long>> correctorsByRegion;
    std::optional<bool> converged;
    Words advice; ///< The finding comes first.
    std::vector<Paste> pastes;
};

/// `library` is how a case names libvofcheck.so.
Analysis analyse(const LogSummary& log, const std::string& library);

Json toJson(const LogSummary& log, const Analysis& analysis);

/// Both at once.
inline Json analysisOf(const LogSummary& log) {
    return toJson(log, analyse(log, "libvofcheck.so"));
}

} // namespace vofcheck
