#include "plugin/Request.hpp"

#include "core/support/Spelling.hpp"
#include "correction/CorrectionScheme.hpp"
#include "forces/ForceChoice.hpp"

#include <algorithm>

namespace vofcheck {

using namespace Foam;

namespace {

/// Empty if all keys are known.
std::string unknownKeyIn(const dictionary& given, const char* where, const wordList& known) {
    for (const word& key : given.toc()) {
        if (std::find(known.begin(), known.end(), key) == known.end()) {
            return textOf(where, " in controlDict has the unknown key ", key.c_str(), ". Allowed: ", listed(known));
        }
    }
    return "";
}

std::string mistakeIn(const dictionary& asked) {
    const std::string outer = unknownKeyIn(asked, "vofcheck",
                                           {"correction", "tolerance", "curvature", "gh", "gravity", "history", "probe",
                                            "fields", "prescribedFlow", "source"});
    if (outer.empty() && asked.found("tolerance") && !asked.found("correction")) {
        return "vofcheck in controlDict has a tolerance, but no correction. Add: correction auto;";
    }
    return !outer.empty() ? outer
                          : unknownKeyIn(asked.subOrEmptyDict("fields"), "vofcheck/fields",
                                         {"alpha", "curvature", "ghf", "rho", "U", "p_rgh", "phi"});
}

void adoptFor(const fvMesh& mesh, const word& name, const dictionary& asked) {
    const fvSolution& solution = compat::solution(mesh);
    dictionary controls(solution.solverDict(name));
    controls.set("solver", word("vofcheck"));
    controls.set("correction", correctionIn(asked));
    if (asked.found("tolerance")) {
        controls.set("tolerance", compat::read<scalar>(asked, "tolerance"));
        controls.set("relTol", scalar(0));
    }
    // Under its own name, since a pattern may serve other fields too.
    auto& solvers = const_cast<dictionary&>(solution.solverDict(name).parent());
    solvers.remove(name);
    solvers.add(name, controls);
}

} // namespace

dictionary correctionIn(const dictionary& controls) {
    if (controls.isDict("correction")) {
        return controls.subDict("correction");
    }
    dictionary named;
    named.add("type", controls.lookupOrDefault<word>("correction", "auto"));
    return named;
}

void warnOfNearMisses(const dictionary& given, const wordList& known) {
    for (const word& key : given.toc()) {
        for (const word& meant : known) {
            if (key != meant && editDistance(key, meant) <= (meant.size() > 6 ? 2U : 1U)) {
                warn("the key ", key.c_str(), " is not read. Is it meant to be ", meant.c_str(), "?");
            }
        }
    }
}

void checkRequest(const fvMesh& mesh) {
    const dictionary& controls = mesh.time().controlDict();
    warnOfNearMisses(controls, {"vofcheck"});
    const bool hasSolution = mesh.foundObject<IOdictionary>("fvSolution");
    if (hasSolution && solutionOf(mesh).found("vofcheck")) {
        warn("the vofcheck dictionary of fvSolution is not read. It belongs in controlDict");
    }
    if (!controls.found("vofcheck")) {
        return;
    }
    const dictionary& asked = controls.subDict("vofcheck");
    if (const std::string mistake = mistakeIn(asked); !mistake.empty()) {
        FatalErrorInFunction << mistake.c_str() << exit(FatalError);
    }
    if (!(asked.lookupOrDefault<scalar>("tolerance", 0) >= 0 && asked.lookupOrDefault<scalar>("tolerance", 0) < 1)) {
        FatalErrorInFunction << "The tolerance of vofcheck in controlDict must be from 0 to under 1"
                             << exit(FatalError);
    }
    CorrectionScheme::select(correctionIn(asked));
    const ForceChoice choice(asked);
    GravityModel::select(choice.gravityModel);
    CurvatureModel::select(choice.curvatureModel);
    if (hasSolution && loopsOf(mesh) != nullptr && loopsOf(mesh)->lookupOrDefault<Switch>("frozenFlow", false)) {
        warn("with frozenFlow the solver has neither a pressure nor forces, so the vofcheck dictionary does nothing");
    }
}

void warnOfUnknownKeys(const dictionary& asked) {
    if (const std::string mistake = mistakeIn(asked); !mistake.empty()) {
        warn(mistake);
    }
}

void adoptCorrection(const fvMesh& mesh, const dictionary& asked) {
    const dictionary solvers(solutionOf(mesh).subOrEmptyDict("solvers"));
    for (const word field : {"p_rgh", "pd", "p"}) {
        if (solvers.isDict(field) && mesh.foundObject<volScalarField>(field)) {
            adoptFor(mesh, field, asked);
            if (solvers.isDict(field + "Final")) {
                adoptFor(mesh, field + "Final", asked);
            }
            return;
        }
    }
}

} // namespace vofcheck
