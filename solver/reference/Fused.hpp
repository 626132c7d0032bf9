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

/// Each is empty if the case asks for something that only the general operators do. Both need the fused coupling.
std::unique_ptr<Advection> makeFusedMules(Flow& flow, const Foam::dictionary& controls);
std::function<void()> makeFusedTension(Flow& flow);

/// isoAdvector's method, with the reconstruction isoAlpha or plicRDF. It works beside either coupling.
std::unique_ptr<Advection> makeGeometricAdvection(Flow& flow, const Foam::dictionary& controls);

} // namespace vofcheck
