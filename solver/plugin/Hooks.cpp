// Where the library steps into an unmodified solver: in OpenFOAM's run-time selection tables. The solver still gets
// what it selects. Function objects would be the usual way, but they come too late in a step, and Debian's are broken.
#include "compat/MeshState.hpp"
#include "convectionScheme.H"
#include "measure/Manufactured.hpp"
#include "plugin/HostForces.hpp"
#include "plugin/OwnLibraries.hpp"
#include "plugin/Request.hpp"
#include "plugin/SourcedConvection.hpp"
#include "plugin/StandIns.hpp"

#include <utility>

namespace vofcheck {

using namespace Foam;

namespace {

/// Follows the vofcheck dictionary on one mesh.
class Visits {
public:
    void convects(const fvMesh& mesh, const dictionary& asked, bool byMassFlux) {
        if (std::exchange(step_, mesh.time().timeIndex()) != mesh.time().timeIndex()) {
            warnOfUnknownKeys(asked);
            if (asked.found("correction")) {
                adoptCorrection(mesh, asked);
            }
            if (++steps_ == 2) {
                warnOfWhatNeverCame(asked);
            }
        }
        if (byMassFlux) {
            hasMassFlux_ = true;
            setForces(mesh, asked);
        }
    }

private:
    void warnOfWhatNeverCame(const dictionary& asked) const {
        if (!hasMassFlux_ && (asked.found("gravity") || asked.found("gh") || asked.found("curvature"))) {
            warn("the forces stay the solver's, because it convects no momentum by a mass flux");
        }
        if (!hasCalledOurSolver && asked.found("correction")) {
            warn("no correction is iterated, because the solver did not solve for p_rgh, pd or p. For another "
                 "field, set \"solver vofcheck;\" in fvSolution");
        }
    }

    label step_ = -1;
    long steps_ = 0;
    bool hasMassFlux_ = false;
};

/// Every VOF solver builds its momentum equation after it has moved alpha and found the curvature, and before it
/// evaluates either force. It then looks up a convection scheme, so each of those gets a stand-in.
struct MomentumHook {
    using Scheme = fv::convectionScheme<vector>;
    using Entries = StandIns<MomentumHook, tmp<Scheme>, const fvMesh&, const surfaceScalarField&, Istream&>;

    static void install() {
        Entries::install(*Scheme::IstreamConstructorTablePtr_, [](const word& /*name*/) { return true; });
    }

    static tmp<Scheme> intercept(Entries::Constructor original, const fvMesh& mesh, const surfaceScalarField& flux,
                                 Istream& words) {
        // "bounded" selects another scheme in its turn.
        const bool isNested = std::exchange(isSelecting, true);
        const dictionary& controls = mesh.time().controlDict();
        const bool isAsked = !isNested && controls.isDict("vofcheck");
        const bool byMassFlux = flux.dimensions() == dimMass / dimTime;
        if (isAsked) {
            // A solver with a density may also write its momentum as rho (ddt(U) + div(phi, U)).
            registeredState<Visits>(mesh, "vofcheckVisits")
                .convects(mesh, controls.subDict("vofcheck"), byMassFlux || mesh.foundObject<volScalarField>("rho"));
        }
        tmp<Scheme> scheme = original(mesh, flux, words);
        isSelecting = isNested;
        if (isAsked && controls.subDict("vofcheck").found("source")) {
            const dictionary& source = controls.subDict("vofcheck").subDict("source");
            return tmp<Scheme>(new SourcedConvection(scheme, flux, manufacturedSource(mesh, source, !byMassFlux)));
        }
        return scheme;
    }

    static inline bool isSelecting = false;
};

/// Every solver makes a field before its first step, whose patches are calculated ones or constraints such as cyclic.
/// By then it has its controlDict, and has loaded the libraries that come after ours, with their schemes.
struct StartHook {
    using Entries = StandIns<StartHook, tmp<fvPatchScalarField>, const fvPatch&, const volScalarField::Internal&>;

    StartHook() {
        Entries::install(*fvPatchScalarField::patchConstructorTablePtr_,
                         [](const word& name) { return name == "calculated" || polyPatch::constraintType(name); });
    }

    static tmp<fvPatchScalarField> intercept(Entries::Constructor original, const fvPatch& patch,
                                             const volScalarField::Internal& field) {
        if (!std::exchange(hasStarted, true)) {
            MomentumHook::install();
            reportOwnLibraries();
            checkRequest(patch.boundaryMesh().mesh());
        }
        return original(patch, field);
    }

    static inline bool hasStarted = false;
};

const StartHook hook;

} // namespace

} // namespace vofcheck
