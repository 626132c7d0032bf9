// What only vofcheckTool can tell of a user's libraries, by loading them.
#pragma once

#include "core/support/Text.hpp"

namespace vofcheck {

/// Gives vofcheckTool a task, with the libraries loaded, and returns its answer. If it objects, that is refused as a
/// mistake at `where`.
std::string askWithPlugIns(const Words& task, const Words& libraries, const std::string& where);

/// Refuses a plug-in that gives a scheme or a curvature model a name that is taken, in any letter case.
void requireFreeNames(const Words& libraries, const std::string& where);

} // namespace vofcheck
