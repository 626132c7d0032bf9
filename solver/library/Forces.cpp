// Does in an unmodified solver what the vofcheck dictionary of its controlDict asks: sets the forces, and logs a
// history.
#include "compat/Kept.hpp"
#include "convectionScheme.H"
#include "gravity/InterfaceGravity.hpp"
#include "measure/Sample.hpp"
#include "uniformDimensionedFields.H"

#include <optional>

namespace vofcheck {

using namespace Foam;

namespace {

template <class Field>
Field& hostField(const objectRegistry& mesh, const word& name, const char* purpose) {
    if (!mesh.foundObject<Field>(name)) {
        FatalErrorInFunction
            << "vofcheck needs the solver's field " << name << " for " << purpose
            << ", and this solver registers none. "
               "If it has another name, give that under \"fields\" in the vofcheck dictionary of controlDict"
            << exit(FatalError);
    }
    return const_cast<Field&>(mesh.lookupObject<Field>(name));
}

class HostForces {
public:
    explicit HostForces(const fvMesh& mesh) : mesh_(mesh) {}

    void apply(const dictionary& asked) {
        names_ = asked.subOrEmptyDict("fields");
        const bool isNewStep = std::exchange(step_, mesh_.time().timeIndex()) != mesh_.time().timeIndex();
        if (isNewStep) {
            refuseUnknown(asked);
        }
        if (isNewStep && asked.lookupOrDefault<Switch>("history", false) && step_ > mesh_.time().startTimeIndex() + 1) {
            logLastStep(asked);
        }
        Values done{{"step", step_}};
        if (asked.found("curvature")) {
            done.emplace_back("curvature", compat::read<scalar>(asked, "curvature"));
            auto& curvature = field<volScalarField>("curvature", "interfaceProperties:K");
            curvature == dimensionedScalar("curvature", curvature.dimensions(), done.back().second);
        }
        if (asked.found("gh")) {
            done.emplace_back("gh", compat::read<scalar>(asked, "gh"));
            auto& gh = field<surfaceScalarField>("ghf", "ghf");
            gh == dimensionedScalar("gh", gh.dimensions(), done.back().second);
        }
        if (asked.lookupOrDefault<word>("gravity", "faceCentres") == "interface") {
            done.emplace_back("interface", 1);
            placeGravityAtInterface(heavyFraction(), gravity(), referenceLevel(),
                                    field<surfaceScalarField>("ghf", "ghf"));
        }
        if (isNewStep) {
            logValues("vofcheck-library", done);
        }
    }

private:
    template <class Field>
    Field& field(const char* key, const word& usual) const {
        return hostField<Field>(mesh_, names_.lookupOrDefault<word>(key, usual), key);
    }

    static void refuseUnknown(const dictionary& asked) {
        const wordList known{"curvature", "gh", "gravity", "history", "probe", "fields"};
        for (const word& key : asked.toc()) {
            if (std::find(known.begin(), known.end(), key) == known.end()) {
                FatalErrorInFunction << "The vofcheck dictionary of controlDict has the unknown key " << key
                                     << ". Allowed: curvature, gh, gravity, history, probe, fields" << exit(FatalError);
            }
        }
        const auto gravity = asked.lookupOrDefault<word>("gravity", "faceCentres");
        if ((gravity != "interface" && gravity != "faceCentres") || (asked.found("gh") && asked.found("gravity"))) {
            FatalErrorInFunction << "The vofcheck dictionary of controlDict has gravity " << gravity
                                 << ". Allowed: interface or faceCentres, and no gh beside it" << exit(FatalError);
        }
    }

    /// The openfoam.com line keeps it with the time, the Foundation's with the mesh.
    vector gravity() const {
        const bool withTime = mesh_.time().foundObject<uniformDimensionedVectorField>("g");
        return hostField<uniformDimensionedVectorField>(withTime ? mesh_.time() : mesh_.thisDb(), "g", "gravity")
            .value();
    }

    /// The host's g.x is zero at the height hRef.
    scalar referenceLevel() const {
        return mesh_.foundObject<uniformDimensionedScalarField>("hRef")
                   ? potentialAt(mesh_.lookupObject<uniformDimensionedScalarField>("hRef").value(), gravity())
                   : 0;
    }

    /// Of two phase fractions, the one that rises with the density.
    const volScalarField& heavyFraction() const {
        if (names_.found("alpha")) {
            return field<volScalarField>("alpha", "");
        }
        const scalarField& rho = field<volScalarField>("rho", "rho");
        const scalarField excess(rho - gAverage(rho));
        std::vector<std::pair<scalar, word>> phases;
        for (const word& name : mesh_.thisDb().sortedToc()) {
            if (name.rfind("alpha.", 0) == 0 && name.find("_0") == std::string::npos &&
                name.find("PrevIter") == std::string::npos && mesh_.foundObject<volScalarField>(name)) {
                phases.emplace_back(gSumProd(excess, mesh_.lookupObject<volScalarField>(name).primitiveField()), name);
            }
        }
        if (phases.size() != 2) {
            FatalErrorInFunction
                << "Gravity at the interface needs two phases, and this solver has " << label(phases.size())
                << " fields named alpha.*. "
                   "If there are two, name the heavier one's under \"fields\", as in: fields { alpha alpha.water; }"
                << exit(FatalError);
        }
        return mesh_.lookupObject<volScalarField>(std::max(phases[0], phases[1]).second);
    }

    /// Alpha has moved on by now, but the old-time fields and the pressure are those of the step before.
    void logLastStep(const dictionary& asked) const {
        const volScalarField& alpha = names_.found("alpha") || mesh_.foundObject<volScalarField>("alpha.water")
                                          ? field<volScalarField>("alpha", "alpha.water")
                                          : heavyFraction();
        logSample("vofcheck-previous",
                  {alpha.oldTime(), field<volVectorField>("U", "U").oldTime(), field<volScalarField>("p_rgh", "p_rgh"),
                   field<volScalarField>("rho", "rho").oldTime(), gravity()},
                  asked.subOrEmptyDict("probe"));
    }

    const fvMesh& mesh_;
    dictionary names_;
    label step_ = -1;
};

/// Every VOF solver builds its momentum equation after it has moved alpha and found the curvature, and before it
/// evaluates either force. It then looks up the convection scheme, so that lookup is where the library steps in. The
/// scheme that the solver gets is OpenFOAM's own.
class MomentumHook {
public:
    using Scheme = fv::convectionScheme<vector>;

    MomentumHook() { original = std::exchange(entry(), intercept); }
    MomentumHook(const MomentumHook&) = delete;
    MomentumHook& operator=(const MomentumHook&) = delete;
    ~MomentumHook() { entry() = original; }

private:
    using Constructor = tmp<Scheme> (*)(const fvMesh&, const surfaceScalarField&, Istream&);

    static Constructor& entry() { return (*Scheme::IstreamConstructorTablePtr_)["Gauss"]; }

    static tmp<Scheme> intercept(const fvMesh& mesh, const surfaceScalarField& flux, Istream& words) {
        const dictionary& controls = mesh.time().controlDict();
        if (controls.isDict("vofcheck") && flux.dimensions() == dimMass / dimTime) {
            keptBy<HostForces>(mesh, "vofcheckForces", mesh).apply(controls.subDict("vofcheck"));
        }
        return original(mesh, flux, words);
    }

    static inline Constructor original = nullptr;
};

const MomentumHook hook;

} // namespace

} // namespace vofcheck
