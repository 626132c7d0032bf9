#include "solvers/Dictionaries.hpp"

#include "cases/Forces.hpp"
#include "solvers/Schemes.hpp"

namespace vofcheck {

namespace {

using Triple = std::array<double, 3>;

Triple alongUp(const CaseDefinition& physics, double length) {
    return {length * physics.up[0] + 0.0, length * physics.up[1] + 0.0, length * physics.up[2] + 0.0};
}

FoamDictionary shapeOf(const CaseDefinition& physics) {
    FoamDictionary shape = entriesOfJson(physics.shape);
    if (physics.hasLevelSurface()) {
        shape.merge(FoamEntry("up", alongUp(physics, 1)));
    }
    return shape;
}

FoamDictionary forcesAndProbe(const SolverRequest& request) {
    FoamDictionary entries = forcesOf(request.spec, request.physics);
    if (const auto probe = request.physics.benchmark->probe) {
        entries.merge(FoamEntry("probe", probe(request.physics)));
    }
    return entries;
}

FoamDictionary vofcheckProperties(const SolverRequest& request) {
    const CaseDefinition& physics = request.physics;
    FoamDictionary properties = dictionaryOf({{"water", propertiesOf(physics.water)},
                                              {"air", propertiesOf(physics.air)},
                                              {"sigma", physics.surfaceTension},
                                              {"g", alongUp(physics, -physics.gravity)},
                                              {"shape", shapeOf(physics)}});
    if (!physics.flow.empty() || physics.walls == "flow") {
        properties.merge(FoamEntry("firstFlow", knownFlowOf(physics)));
    }
    if (physics.has(Trait::keptFields)) {
        properties.merge(FoamEntry("keepsFields", true));
    }
    if (physics.thickness > 0) {
        properties.merge(FoamEntry("thickness", physics.thickness));
    }
    if (physics.contactAngle) {
        properties.merge(FoamEntry("contactAngles", dictionaryOf({{"floor", *physics.contactAngle}})));
    }
    return properties += forcesAndProbe(request);
}

FoamDictionary byDefault(const std::string& scheme) {
    return dictionaryOf({{"default", scheme}});
}

FoamDictionary fvSchemes(const RunSpec& spec) {
    const std::string snGrad =
        spec[keys::splitting] == Splitting::overRelaxed ? "corrected" : spec.textOf(keys::splitting) + "Corrected";
    const std::string momentum =
        "Gauss " + spec.textOf(keys::convection) + (spec[keys::convection] == Convection::limitedLinearV ? " 1" : "");
    const FoamDictionary divergence = dictionaryOf(
        {{"div(rhoPhi,U)", momentum},
         {"div(phi,U)", momentum},
         {"div(phi,alpha)", spec.advection == "PLIC" ? "Gauss PLIC interfaceCompression vanLeer 1" : "Gauss vanLeer"},
         {"div(phirb,alpha)", spec[keys::compression] == Compression::vanLeer ? "Gauss vanLeer" : "Gauss linear"},
         // The explicit viscous stress, by our name and by the stock solvers'.
         {"div(stress)", "Gauss linear"},
         {"div(((rho*nuEff)*dev2(T(grad(U)))))", "Gauss linear"}});
    return dictionaryOf(
        {{"ddtSchemes", byDefault("Euler")},
         {"gradSchemes", byDefault(spec.gradient == "gauss" ? "Gauss linear" : "pointCellsLeastSquares")},
         {"divSchemes", divergence},
         {"laplacianSchemes", byDefault("Gauss linear " + snGrad)},
         {"interpolationSchemes", byDefault("linear")},
         {"snGradSchemes", byDefault(snGrad)}});
}

FoamDictionary advectionControls(const SolverRequest& request) {
    const RunSpec& spec = request.spec;
    const bool clips = spec[keys::clipping];
    FoamDictionary controls =
        dictionaryOf({{"advection", spec.advection},
                      {"nAlphaSubCycles", 1},
                      // Of MULES:
                      {"nAlphaCorr", 1},
                      {"cAlpha", compressionOf(spec)},
                      // Of isoAdvector:
                      {"reconstructionScheme", spec.advection == "plicRDF" ? "plicRDF" : "isoAlpha"},
                      {"isoFaceTol", "1e-8"},
                      {"surfCellTol", "1e-8"},
                      {"snapTol", clips ? "1e-12" : "0"},
                      {"nAlphaBounds", clips ? 3 : 5},
                      {"clip", clips ? "true" : "false"}});
    if (spec[keys::advector] == Advector::openFoam || request.advectsAsStock) {
        controls.merge(FoamEntry("advector", "OpenFOAM"));
    }
    return controls;
}

const std::string pressureControls = patternKey("(p_rgh|pcorr).*");

/// PCG is the fastest of OpenFOAM's own settings that we found.
FoamDictionary pressureSolver(const RunSpec& spec) {
    FoamDictionary controls = dictionaryOf({{"solver", spec.textOf(keys::linearSolver)},
                                            {"smoother", "DICGaussSeidel"},
                                            {"tolerance", spec[keys::tolerance]},
                                            {"relTol", 0}});
    if (spec[keys::linearSolver] == LinearSolver::pcg) {
        controls.merge(FoamEntry("preconditioner", dictionaryOf({{"preconditioner", "GAMG"},
                                                                 {"smoother", "symGaussSeidel"},
                                                                 {"nVcycles", 1},
                                                                 {"nPreSweeps", 1},
                                                                 {"nPostSweeps", 1},
                                                                 {"nFinestSweeps", 1},
                                                                 {"tolerance", "1e-8"},
                                                                 {"relTol", 0}})));
    }
    return controls;
}

/// The entries of PIMPLE that set the non-orthogonal correction. A loop of the solver's own may need a count of its
/// own, as a cap, so it gets none from us.
FoamDictionary correctionOf(const SolverRequest& request, bool readsSchemes) {
    if (request.hasOwnLoop) {
        return dictionaryOf({});
    }
    const int solves = request.spec.fixedSolves();
    return solves == 0 && readsSchemes
               ? dictionaryOf({{"nonOrthogonalCorrection", schemeDictionary(request.spec.scheme)}})
               : dictionaryOf({{"nNonOrthogonalCorrectors", std::max(solves - 1, 0)}});
}

FoamDictionary fvSolution(const SolverRequest& request, bool readsSchemes) {
    const RunSpec& spec = request.spec;
    const bool solvesFlow = !request.physics.prescribesFlow();
    const FoamDictionary predictor = dictionaryOf(
        {{"solver", "PBiCGStab"}, {"preconditioner", "DILU"}, {"tolerance", spec[keys::tolerance]}, {"relTol", 0}});
    FoamDictionary pimple = dictionaryOf({{"momentumPredictor", solvesFlow && spec[keys::momentumPredictor]},
                                          {"nOuterCorrectors", spec[keys::outerCorrectors]},
                                          {"nCorrectors", solvesFlow ? spec[keys::innerCorrectors] : 0}});
    pimple += correctionOf(request, readsSchemes);
    pimple += dictionaryOf({{"fusedOperators", spec[keys::operators] == Operators::fused},
                            {patternKey("p.*RefCell"), 0},
                            {patternKey("p.*RefValue"), 0}});
    return dictionaryOf({{"solvers", dictionaryOf({{alphaControls, advectionControls(request)},
                                                   {pressureControls, pressureSolver(spec)},
                                                   {patternKey("U.*"), predictor}})},
                         {"PIMPLE", pimple}});
}

FoamDictionary controlDict(int writeInterval, int keptTimes) {
    return dictionaryOf({{"adjustTimeStep", false},
                         {"writeControl", "timeStep"},
                         {"writeInterval", writeInterval},
                         {"purgeWrite", keptTimes},
                         {"writeFormat", "binary"},
                         {"writePrecision", 12},
                         {"timePrecision", 10},
                         {"runTimeModifiable", false},
                         // Only stock solvers read these.
                         {"solver", "incompressibleVoF"},
                         {"maxCo", 1},
                         {"maxAlphaCo", 1}});
}

} // namespace

int compressionOf(const RunSpec& spec) {
    return spec[keys::compression] == Compression::none ? 0 : 1;
}

FoamDictionary propertiesOf(const CaseDefinition::Fluid& fluid) {
    return dictionaryOf({{"rho", fluid.density}, {"nu", fluid.viscosity}});
}

Dictionaries contractDictionaries(const SolverRequest& request, int writeInterval) {
    const RunSpec& spec = request.spec;
    return {{"system/controlDict", controlDict(writeInterval, 2)},
            {"system/fvSchemes", fvSchemes(spec)},
            {"system/fvSolution", fvSolution(request, true)},
            {"constant/vofcheckProperties", vofcheckProperties(request)}};
}

Dictionaries stockDictionaries(const SolverRequest& request) {
    const RunSpec& spec = request.spec;
    // Without the library it logs no measurements, so it writes its history, unless that would distort a timing.
    const bool writesOften = !request.physics.isAtRest() && !request.needsLibrary;
    FoamDictionary controls = controlDict(writesOften ? dividingInterval(spec.steps, std::max(spec.steps / 20, 1))
                                          : spec.steps <= 10 ? 1
                                                             : spec.steps,
                                          0);
    if (request.needsLibrary) {
        FoamDictionary asked = forcesAndProbe(request);
        controls.merge(FoamEntry("vofcheck", asked += dictionaryOf({{"history", true}})));
    }
    // fixed:N stays with the solver's own loop.
    FoamDictionary solution = fvSolution(request, false);
    if (spec.fixedSolves() == 0 && !request.hasOwnLoop) {
        solution.within("solvers").within(pressureControls) +=
            dictionaryOf({{"solver", "vofcheck"},
                          {"linearSolver", spec.textOf(keys::linearSolver)},
                          {"correction", schemeDictionary(spec.scheme)},
                          {"logSolves", true}});
    }
    return {{"system/controlDict", controls},
            {"system/fvSchemes", fvSchemes(spec)},
            {"system/fvSolution", solution},
            {"constant/vofcheckProperties", vofcheckProperties(request)},
            {"constant/g", dictionaryOf({{"dimensions", "[0 1 -2 0 0 0 0]"},
                                         {"value", alongUp(request.physics, -request.physics.gravity)}})}};
}

Json stockPhysics() {
    return {{"curvature", "computed"}, {"gravity", "faceCentres"}};
}

} // namespace vofcheck
