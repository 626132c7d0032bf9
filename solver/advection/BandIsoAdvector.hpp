#pragma once

#include "advection/Advection.hpp"

namespace vofcheck {

/// A faster isoAdvector with the same steps. It needs the cutters of v1912, which later versions have replaced.
std::unique_ptr<Advection> makeBandIsoAdvector(Flow& flow, const Foam::dictionary& controls);

} // namespace vofcheck
