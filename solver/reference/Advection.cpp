#include "reference/Advection.hpp"

#include "reference/Fused.hpp"
#include "reference/Mules.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// Whether our geometric advection does what the controls ask, on this mesh.
bool isOursToDo(const fvMesh& mesh, const dictionary& controls, const word& reconstruction) {
    bool fits = true;
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        fits = fits && (!patch.coupled() || patch.type() == "cyclic" || patch.type().rfind("processor", 0) == 0);
    }
    return returnReduce(fits, andOp<bool>()) && (reconstruction == "isoAlpha" || reconstruction == "plicRDF") &&
           !controls.lookupOrDefault<Switch>("gradAlphaNormal", false) && std::is_same_v<scalar, double>;
}

std::unique_ptr<Advection> announce(const word& name, bool isOurs, std::unique_ptr<Advection> advection) {
    Info << "Advection: " << name << nl << "vofcheck-advector: " << (isOurs ? "vofcheck" : "OpenFOAM") << nl;
    return advection;
}

} // namespace

std::unique_ptr<Advection> selectAdvection(Flow& flow, const dictionary& pimple, bool fused) {
    const dictionary& controls = compat::solution(flow.mesh).solverDict(flow.alpha.name());
    const word name = controls.lookupOrDefault<word>("advection", "isoAdvector");
    const bool prefersOurs = pimple.lookupOrDefault<Switch>("fusedOperators", true);
    const word advector = controls.lookupOrDefault<word>("advector", prefersOurs ? "vofcheck" : "OpenFOAM");
    if (advector != "vofcheck" && advector != "OpenFOAM") {
        FatalErrorInFunction << "advector is " << advector << "; it may be vofcheck or OpenFOAM" << exit(FatalError);
    }
    if (name == "MULES") {
        std::unique_ptr<Advection> ours = fused && advector == "vofcheck" ? makeFusedMules(flow, controls) : nullptr;
        return ours ? announce(name, true, std::move(ours)) : announce(name, false, std::make_unique<Mules>(flow));
    }
    const word reconstruction = controls.lookupOrDefault<word>("reconstructionScheme", "isoAlpha");
    const bool isIsoAdvector = name == "isoAdvector" || name == reconstruction;
    const bool oursCan = isIsoAdvector && isOursToDo(flow.mesh, controls, reconstruction);
    const bool theirsCan = name == compat::geometricAdvection || (isIsoAdvector && compat::hasReconstructionSchemes);
    if (!oursCan && !theirsCan) {
        FatalErrorInFunction << "There is no advection " << name << " for this mesh and this OpenFOAM, whose own are "
                             << compat::geometricAdvection << " and MULES" << exit(FatalError);
    }
    return oursCan && (advector == "vofcheck" || !theirsCan)
               ? announce(name, true, makeGeometricAdvection(flow, controls))
               : announce(name, false, makeOpenFoamsGeometric(flow));
}

} // namespace vofcheck
