// Where the library steps into an unmodified solver: in OpenFOAM's run-time selection tables. The solver still gets
// what it selects. Function objects would be the usual way, but they come too late in a step, and Debian's are broken.
#include "compat/MeshState.hpp"
#include "convectionScheme.H"
#include "plugin/HostForces.hpp"
#include "plugin/OwnLibraries.hpp"
#include "plugin/Request.hpp"

#include <array>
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
class MomentumHook {
public:
    static void install() {
        const auto standIns = standInsFor(std::make_index_sequence<mostSchemes>());
        auto& table = *Scheme::IstreamConstructorTablePtr_;
        const wordList names(table.sortedToc());
        for (std::size_t i = 0; i < std::min<std::size_t>(names.size(), mostSchemes); ++i) {
            originals[i] = std::exchange(table[names[static_cast<label>(i)]], standIns[i]);
        }
    }

private:
    using Scheme = fv::convectionScheme<vector>;
    using Constructor = tmp<Scheme> (*)(const fvMesh&, const surfaceScalarField&, Istream&);

    /// A table holds plain functions, so their number is fixed when compiling. OpenFOAM has three such schemes.
    static constexpr std::size_t mostSchemes = 32;

    template <std::size_t... Index>
    static std::array<Constructor, mostSchemes> standInsFor(std::index_sequence<Index...> /*all*/) {
        return {[](const fvMesh& mesh, const surfaceScalarField& flux, Istream& words) {
            return intercept(originals[Index], mesh, flux, words);
        }...};
    }

    static tmp<Scheme> intercept(Constructor original, const fvMesh& mesh, const surfaceScalarField& flux,
                                 Istream& words) {
        // "bounded" selects another scheme in its turn.
        const bool isNested = std::exchange(isSelecting, true);
        if (const dictionary& controls = mesh.time().controlDict(); !isNested && controls.isDict("vofcheck")) {
            registeredState<Visits>(mesh, "vofcheckVisits")
                .convects(mesh, controls.subDict("vofcheck"), flux.dimensions() == dimMass / dimTime);
        }
        tmp<Scheme> scheme = original(mesh, flux, words);
        isSelecting = isNested;
        return scheme;
    }

    static inline std::array<Constructor, mostSchemes> originals{};
    static inline bool isSelecting = false;
};

/// Every solver makes a field with calculated patches before its first step. By then it has its controlDict, and has
/// loaded the libraries that come after ours, with their schemes.
class StartHook {
public:
    StartHook() { original = std::exchange(entry(), intercept); }

private:
    using Constructor = tmp<fvPatchScalarField> (*)(const fvPatch&, const volScalarField::Internal&);

    static Constructor& entry() { return (*fvPatchScalarField::patchConstructorTablePtr_)["calculated"]; }

    static tmp<fvPatchScalarField> intercept(const fvPatch& patch, const volScalarField::Internal& field) {
        entry() = original;
        MomentumHook::install();
        reportOwnLibraries();
        checkRequest(patch.boundaryMesh().mesh());
        return original(patch, field);
    }

    static inline Constructor original = nullptr;
};

const StartHook hook;

} // namespace

} // namespace vofcheck
