#pragma once

#include "plan/Job.hpp"

namespace vofcheck {

/// What a run on a user's mesh takes from the case around that mesh, as its setting `numerics` asks.
Borrowed borrowNumerics(const Job& job);

} // namespace vofcheck
