#include "plugin/HostForces.hpp"

#include "compat/MeshState.hpp"
#include "forces/ForceChoice.hpp"
#include "measure/KnownFlow.hpp"
#include "measure/Sample.hpp"
#include "plugin/HostCurvature.hpp"
#include "uniformDimensionedFields.H"

#include <map>

namespace vofcheck {

using namespace Foam;

namespace {

template <class Field>
Field& hostField(const objectRegistry& mesh, const word& name, const char* purpose) {
    if (!mesh.foundObject<Field>(name)) {
        throw Unable("vofcheck needs the solver's field ", name.c_str(), " for ", purpose,
                     ", and this solver registers none. "
                     "If it has another name, give that under \"fields\" in the vofcheck dictionary of controlDict");
    }
    return const_cast<Field&>(mesh.lookupObject<Field>(name));
}

class HostForces {
public:
    explicit HostForces(const fvMesh& mesh) : mesh_(mesh) {}

    void apply(const dictionary& asked) {
        names_ = asked.subOrEmptyDict("fields");
        const bool isNewStep = std::exchange(step_, mesh_.time().timeIndex()) != mesh_.time().timeIndex();
        const bool isFirstStep = step_ <= mesh_.time().startTimeIndex() + 1;
        const bool logs = asked.lookupOrDefault<Switch>("history", false);
        const ForceChoice choice(asked);
        Values done{{"step", step_}};
        attempt("the curvature stays the solver's", [&] { setCurvature(choice, done); });
        if (isNewStep && logs && !isFirstStep) {
            attempt("no history is logged", [&] { logLastStep(asked); });
        }
        if (logs && asked.found("probe")) {
            attempt("no history is logged", [&] { curvature_ = curvatureInCells(water(), nameOfCurvature()); });
        }
        attempt("gravity stays the solver's", [&] { setPotential(choice, done); });
        if (asked.found("prescribedFlow")) {
            attempt("the flow is not prescribed", [&] {
                // With no pressure corrector, the host keeps this flux until it moves alpha again.
                prescribeNextStep(asked.subDict("prescribedFlow"), field<volVectorField>("U", "U"),
                                  field<surfaceScalarField>("phi", "phi"));
                done.emplace_back("prescribedFlow", 1);
            });
        }
        if (asked.found("source")) {
            done.emplace_back("source", 1);
        }
        if (isNewStep && (logs || (isFirstStep && done.size() > 1))) {
            logValues("vofcheck-library", done);
        }
    }

private:
    template <class Action>
    static void attempt(const char* otherwise, Action action) {
        try {
            action();
        } catch (const Unable& cause) {
            warn(otherwise, ": ", cause.what());
        }
    }

    /// The host has done what a stock model would.
    void setCurvature(const ForceChoice& choice, Values& done) {
        if (choice.curvature || choice.curvatureModel == CurvatureModel::stock) {
            restoreOnFaces(mesh_);
        }
        if (!choice.curvature && choice.curvatureModel == CurvatureModel::stock) {
            return;
        }
        const word name = nameOfCurvature();
        const bool isOnFaces = mesh_.foundObject<surfaceScalarField>(name);
        if (choice.curvature) {
            const dimensionedScalar value("curvature", dimless / dimLength, *choice.curvature);
            if (isOnFaces) {
                field<surfaceScalarField>("curvature", name) == value;
            } else {
                field<volScalarField>("curvature", name) == value;
            }
            done.emplace_back("curvature", *choice.curvature);
            note("the curvature is ", *choice.curvature, " everywhere");
            return;
        }
        CurvatureModel& model = modelNamed(choice.curvatureModel, curvatureModels_);
        volScalarField* inCells = isOnFaces ? nullptr : &field<volScalarField>("curvature", name);
        const volScalarField& alpha = firstFraction();
        const tmp<volScalarField> modelled = model.curvature(alpha, contactAnglesOfHost(alpha));
        if (inCells == nullptr) {
            field<surfaceScalarField>("curvature", name) == model.onFaces(alpha, modelled());
        } else {
            replaceOnFaces(*inCells, model.onFaces(alpha, modelled()));
            *inCells == modelled();
        }
        done.emplace_back(choice.curvatureModel.c_str(), 1);
        note("the curvature is that of the model ", choice.curvatureModel.c_str());
    }

    /// TwoPhaseFlow's solvers have OpenFOAM's field too, but their force takes the one on faces.
    word nameOfCurvature() const {
        return names_.lookupOrDefault<word>(
            "curvature", mesh_.foundObject<surfaceScalarField>("Kf_") ? "Kf_" : "interfaceProperties:K");
    }

    void setPotential(const ForceChoice& choice, Values& done) {
        if (choice.potential) {
            auto& gh = field<surfaceScalarField>("ghf", "ghf");
            gh == dimensionedScalar("gh", gh.dimensions(), *choice.potential);
            done.emplace_back("gh", *choice.potential);
            note("gh is ", *choice.potential, " everywhere");
        } else if (choice.gravityModel != GravityModel::stock) {
            GravityModel& model = modelNamed(choice.gravityModel, gravityModels_);
            model.update(heavyFraction(), {gravity(), referenceLevel()}, field<surfaceScalarField>("ghf", "ghf"));
            done.emplace_back(choice.gravityModel.c_str(), 1);
            note("gravity is taken by the model ", choice.gravityModel.c_str());
        }
    }

    /// The user may name another model during a run.
    template <class Model>
    static Model& modelNamed(const word& name, std::map<word, std::unique_ptr<Model>>& made) {
        std::unique_ptr<Model>& model = made[name];
        if (!model) {
            model = Model::select(name);
        }
        return *model;
    }

    /// The phase whose gradient the host multiplies its curvature by: the first under `phases`.
    const volScalarField& firstFraction() const {
        for (const char* file : {"transportProperties", "phaseProperties", "thermophysicalProperties"}) {
            if (mesh_.foundObject<IOdictionary>(file) && mesh_.lookupObject<IOdictionary>(file).found("phases")) {
                const auto phases = compat::read<wordList>(mesh_.lookupObject<IOdictionary>(file), "phases");
                return hostField<volScalarField>(mesh_, "alpha." + phases.first(), "curvature");
            }
        }
        return field<volScalarField>("alpha", "alpha.water");
    }

    template <class Field>
    Field& field(const char* key, const word& usual) const {
        return hostField<Field>(mesh_, names_.lookupOrDefault<word>(key, usual), key);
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
                   ? compat::potentialAt(mesh_.lookupObject<uniformDimensionedScalarField>("hRef").value(), gravity())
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
            throw Unable(
                "vofcheck needs two phases, and this solver has ", phases.size(),
                " fields named alpha.*. "
                "If there are two, name the heavier one's under \"fields\", as in: fields { alpha alpha.water; }");
        }
        return mesh_.lookupObject<volScalarField>(std::max(phases[0], phases[1]).second);
    }

    const volScalarField& water() const {
        return names_.found("alpha") || mesh_.foundObject<volScalarField>("alpha.water")
                   ? field<volScalarField>("alpha", "alpha.water")
                   : heavyFraction();
    }

    /// Alpha has moved on by now, but the old-time fields and the pressure are those of the step before.
    void logLastStep(const dictionary& asked) const {
        logSample("vofcheck-previous",
                  {water().oldTime(), field<volVectorField>("U", "U").oldTime(),
                   field<volScalarField>("p_rgh", "p_rgh"), field<volScalarField>("rho", "rho").oldTime(), gravity(),
                   mesh_.time().value() - mesh_.time().deltaT0Value(), curvature_.empty() ? nullptr : &curvature_},
                  asked.subOrEmptyDict("probe"));
    }

    const fvMesh& mesh_;
    dictionary names_;
    label step_ = -1;
    scalarField curvature_; ///< Of the last momentum equation, for a probe.
    std::map<word, std::unique_ptr<GravityModel>> gravityModels_;
    std::map<word, std::unique_ptr<CurvatureModel>> curvatureModels_;
};

} // namespace

void setForces(const fvMesh& mesh, const dictionary& asked) {
    registeredState<HostForces>(mesh, "vofcheckForces", mesh).apply(asked);
}

} // namespace vofcheck
