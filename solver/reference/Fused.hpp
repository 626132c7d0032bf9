// All that the solver knows of fused/, which does the same arithmetic in fewer passes over the mesh.
#pragma once

#include "reference/Advection.hpp"
#include "reference/Coupling.hpp"

#include <string>

namespace vofcheck {

/// What in the case needs the general operators; empty if the fused ones give the same discretisation.
std::string whyNotFused(const Flow& flow, const Foam::dictionary& pimple);

/// The discretisation of makeGeneralCoupling in a few passes over the faces, without field temporaries.
std::unique_ptr<Coupling> makeFusedCoupling(Flow& flow, label referenceCell);

/// A faster isoAdvector with the same steps. It needs the cutters of v1912, which later versions have replaced.
std::unique_ptr<Advection> makeBandIsoAdvector(Flow& flow, const Foam::dictionary& controls);

} // namespace vofcheck
