#pragma once

namespace vofcheck {

/// Says which libraries of an earlier `libs` entry were loaded with ours. Loading itself is silent, because scripts
/// read the output of utilities such as foamListTimes.
void reportOwnLibraries();

} // namespace vofcheck
