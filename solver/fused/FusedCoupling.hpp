#pragma once

#include "flow/Coupling.hpp"

#include <string>

namespace vofcheck {

/// What in the case needs the general operators; empty if the fused ones give the same discretisation.
std::string obstacleToFusing(const Flow& flow, const Foam::dictionary& pimple);

/// The discretisation of makeGeneralCoupling in a few passes over the faces, without field temporaries.
std::unique_ptr<Coupling> makeFusedCoupling(Flow& flow, label referenceCell);

} // namespace vofcheck
