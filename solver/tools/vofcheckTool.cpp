// Does for the harness what needs OpenFOAM's view of a case. The tasks are listed in main.
#include "IStringStream.H"
#include "argList.H"
#include "correction/CorrectionScheme.hpp"
#include "forces/CurvatureModel.hpp"
#include "measure/Contour.hpp"
#include "measure/KnownFlow.hpp"
#include "measure/Sample.hpp"
#include "measure/VolumeFraction.hpp"
#include "reference/Physics.hpp"
#include "tools/NonOrthogonality.hpp"
#include "tools/Renumbering.hpp"
#include "tools/Survey.hpp"
#include "tools/UsersFiles.hpp"
#include "tools/WrittenFields.hpp"

#include <cfenv>
#include <fstream>
#include <iostream>
#include <sys/resource.h>

namespace {

using namespace Foam;
using namespace vofcheck;
using nlohmann::json;

void writeFile(const Time& runTime, const char* name, const char* bytes, std::size_t size) {
    std::ofstream file(runTime.path() / name, std::ios::binary);
    file.write(bytes, static_cast<std::streamsize>(size));
    file.close();
    if (!file) {
        FatalErrorInFunction << "Cannot write " << name << exit(FatalError);
    }
}

void writeJson(const Time& runTime, const char* name, const json& value) {
    const std::string text = value.dump(-1, ' ', false, json::error_handler_t::replace);
    writeFile(runTime, name, text.data(), text.size());
}

void writeField(const regIOobject& field) {
    if (!field.write()) {
        FatalErrorInFunction << "Cannot write " << field.name() << exit(FatalError);
    }
}

/// Slightly off the middle, where mesh planes tend to lie.
point nearMiddle(const fvMesh& mesh) {
    return mesh.bounds().min() + 0.5037 * mesh.bounds().span();
}

/// A plane through this point cuts a droplet wherever it lies.
point nearInterface(const fvMesh& mesh) {
    const dictionary shape(readProperties(mesh).subDict("shape"));
    point through = nearMiddle(mesh);
    if (shape.found("centre") && (shape.found("radius") || shape.found("radii")) && mesh.nGeometricD() == 3) {
        const scalar radius =
            shape.found("radii") ? compat::read<vector>(shape, "radii").y() : compat::read<scalar>(shape, "radius");
        through.y() = compat::read<point>(shape, "centre").y() + 0.037 * radius;
    }
    return through;
}

json factsOf(const fvMesh& mesh) {
    const dictionary& controls = mesh.time().controlDict();
    const point wanted = controls.lookupOrDefault<point>("site", Zero);
    return surveyMesh(mesh, controls.found("site") ? &wanted : nullptr, controls.lookupOrDefault<vector>("up", Zero));
}

void survey(const Time& runTime, const fvMesh& mesh) {
    const dictionary& controls = runTime.controlDict();
    json facts = factsOf(mesh);
    point through = nearMiddle(mesh);
    if (controls.lookupOrDefault<Switch>("sliceAtSite", false)) {
        // A little towards the middle, so that a site on the boundary still gives a cut.
        through.y() += 0.999 * (facts["site"]["point"][1].get<scalar>() - through.y());
    }
    facts["edges"] = Slice(mesh, through).edges();

    volScalarField angles(compat::named("nonOrthogonality", mesh), mesh, dimensionedScalar("zero", dimless, 0),
                          "zeroGradient");
    angles.primitiveFieldRef() = cellAngles(mesh);
    angles.correctBoundaryConditions();
    angles.write();
    writeJson(runTime, "survey.json", facts);
}

/// Starts U as the known flow, in the cells and wherever the boundary fixes it.
void startFlow(const fvMesh& mesh, const dictionary& properties) {
    volVectorField U(compat::named("U", mesh, IOobject::MUST_READ), mesh);
    const KnownFlow flow = KnownFlow::read(properties.subDict("firstFlow"));
    const auto fill = [&](vectorField& velocities, const vectorField& places) {
        forAll(velocities, index) {
            velocities[index] = flow.velocity(places[index], 0);
        }
    };
    fill(U.primitiveFieldRef(), mesh.cellCentres());
    for (fvPatchVectorField& patch : U.boundaryFieldRef()) {
        if (patch.type() == "fixedValue") {
            fill(patch, patch.patch().Cf());
        }
    }
    if (properties.found("prescribedFlow")) {
        surfaceScalarField phi(compat::named("phi", mesh), mesh, dimensionedScalar("phi", dimVolume / dimTime, 0));
        prescribeNextStep(properties.subDict("prescribedFlow"), U, phi);
        compat::orient(phi);
        writeField(phi);
    }
    writeField(U);
}

void initialise(const Time& runTime, const fvMesh& mesh) {
    const dictionary properties(readProperties(mesh));
    if (properties.found("firstFlow")) {
        startFlow(mesh, properties);
    }
    volScalarField alpha(compat::named("alpha.water", mesh, IOobject::MUST_READ), mesh);
    Shape shape = Shape::read(properties.subDict("shape"), mesh);
    if (properties.found("shift")) {
        // What leaves a periodic box on one side comes in on the other.
        shape.level = [level = shape.level, shift = compat::read<vector>(properties, "shift"),
                       span = mesh.bounds().span()](point x) {
            for (direction axis = 0; axis < 3; ++axis) {
                x[axis] += x[axis] < shift[axis] && shift[axis] > 0 ? span[axis] - shift[axis] : -shift[axis];
            }
            return level(x);
        };
    }
    const auto thickness = properties.lookupOrDefault<scalar>("thickness", 0);
    alpha.primitiveFieldRef() = thickness > 0 ? smoothFractions(mesh, shape, thickness) : volumeFractions(mesh, shape);
    if (const KnownFlow flow =
            properties.found("firstFlow") ? KnownFlow::read(properties.subDict("firstFlow")) : KnownFlow();
        flow.firstAlpha) {
        std::transform(mesh.cellCentres().begin(), mesh.cellCentres().end(), alpha.primitiveFieldRef().begin(),
                       flow.firstAlpha);
    }
    if (properties.lookupOrDefault<Switch>("complement", false)) {
        alpha.primitiveFieldRef() = 1 - alpha.primitiveField();
    }
    for (fvPatchScalarField& patch : alpha.boundaryFieldRef()) {
        if (patch.type() != "fixedValue") {
            patch == patch.patchInternalField();
        }
    }
    writeField(alpha);
    if (isFile(runTime.timePath() / "alpha.air")) {
        volScalarField air(compat::named("alpha.air", mesh, IOobject::MUST_READ), mesh);
        air == 1 - alpha;
        writeField(air);
    }
    writeJson(runTime, "initial.json",
              {{"nonorth_local", localAngle(mesh, alpha)},
               {"volume", gSum(alpha.primitiveField() * compat::volumes(mesh))},
               {"alpha_min", gMin(alpha.primitiveField())},
               {"alpha_max", gMax(alpha.primitiveField())}});
}

/// Logs each written time as the solver logs a step, and keeps the last velocity field for comparisons.
void measure(Time& runTime, fvMesh& mesh) {
    const Physics physics(readProperties(mesh));
    const instantList times = runTime.times();
    forAll(times, index) {
        if (times[index].value() <= 0) {
            continue;
        }
        runTime.setTime(times[index], index);
        mesh.readUpdate();
        Info << "Time = " << compat::timeName(runTime) << nl;
        const volScalarField alpha(compat::named("alpha.water", mesh, IOobject::MUST_READ), mesh);
        const volVectorField U(compat::named("U", mesh, IOobject::MUST_READ), mesh);
        const volScalarField p(compat::named("p_rgh", mesh, IOobject::MUST_READ), mesh);
        volScalarField rho(compat::named("rho", mesh), mesh, dimensionedScalar("rho", dimDensity, 0));
        physics.mix(alpha, rho);
        const Snapshot flow{alpha, U, p, rho, physics.gravity, runTime.value()};
        logSample("vofcheck", flow, physics.probe);
        logValues("vofcheck", {{"pJump", pressureJump(flow)}});
        if (index == times.size() - 1) {
            const Slice slice(mesh, nearInterface(mesh));
            json picture{{"arrows", slice.arrows(U)}, {"interface", slice.interface(alpha)}};
            // The benchmarks' shapes are drawn, and each of them has a probe or is planar.
            if (!physics.probe.empty() || mesh.nGeometricD() == 2) {
                picture["contour"] = slice.contour(levelAtPoints(alpha));
            }
            writeJson(runTime, "slice.json", picture);
            if (readProperties(mesh).found("keepsFields")) {
                writeJson(runTime, "fields.json", writtenFields(mesh, physics.source));
            }
            std::vector<double> components;
            for (const label cell : cellsInFirstOrder(mesh)) {
                const vector& velocity = U[cell];
                components.insert(components.end(), {velocity.x(), velocity.y(), velocity.z()});
            }
            writeFile(runTime, "velocity.bin", reinterpret_cast<const char*>(components.data()),
                      components.size() * sizeof(double));
        }
    }
}

/// Prints what `ask` returns, or OpenFOAM's objection.
template <class Ask>
int answer(Ask ask) {
    FatalError.throwExceptions();
    FatalIOError.throwExceptions();
    try {
        const std::string text = json(ask()).dump(-1, ' ', false, json::error_handler_t::replace);
        std::cout << "\nanswer: " << text << '\n';
        return 0;
    } catch (const Foam::IOerror& problem) {
        std::cout << "\nanswer: " << problem.message() << " (line " << problem.ioStartLineNumber() << " of "
                  << problem.ioFileName() << ")\n";
    } catch (const Foam::error& problem) {
        std::cout << "\nanswer: " << problem.message() << '\n';
    }
    return 2;
}

/// The names of all schemes and curvature models. A scheme is made from `entries` first, if there are any.
json namesWith(const std::vector<std::string>& plugIns, const std::string& entries) {
    static dlLibraryTable libraries;
    for (const std::string& name : plugIns) {
        if (!libraries.open(fileName(name), true)) {
            FatalErrorInFunction << "cannot load the library " << name.c_str()
                                 << ". Was it built against this vofcheck and OpenFOAM? Try ldd -r on it"
                                 << exit(FatalError);
        }
    }
    if (!entries.empty()) {
        IStringStream text(entries);
        CorrectionScheme::select(dictionary(text));
    }
    return {{"scheme", CorrectionSchemes::names()}, {"curvature model", CurvatureModels::names()}};
}

/// The dictionaries at these paths of a case, in their order.
json readFiles(const fileName& folder, const std::vector<std::string>& paths) {
    // A few lines of macros can expand without end.
    const rlimit memory{1U << 31, 1U << 31};
    setrlimit(RLIMIT_DATA, &memory);
    setEnv("FOAM_CASE", folder, true);
    setEnv("FOAM_CASENAME", folder.name(), true);
    json files = json::array();
    for (const std::string& path : paths) {
        files.push_back(entriesOfFile(folder / path));
    }
    return files;
}

/// Starts MPI as a solver does, and prints how many ranks answer.
int countRanks(int argc, char** argv) {
    UPstream::init(argc, argv, false);
    const label ranks = returnReduce(label(1), sumOp<label>());
    if (UPstream::master()) {
        std::cout << "\nanswer: " << ranks << " ranks" << std::endl;
    }
    UPstream::exit(0);
    return 0;
}

} // namespace

int main(int argc, char* argv[]) {
    const std::string task = argc > 1 ? argv[1] : "";
    forbidCode();
    if (task == "names" && argc > 2) {
        return answer([&] { return namesWith({argv + 3, argv + argc}, argv[2]); });
    }
    if (task == "read" && argc > 2) {
        return answer([&] { return readFiles(argv[2], {argv + 3, argv + argc}); });
    }
    if (task == "ranks") {
        return countRanks(argc, argv);
    }
    if (!wordHashSet(wordList{"import", "survey", "part", "shuffle", "initialise", "measure"}).found(task)) {
        std::cerr << "Usage: vofcheckTool import|survey|part|shuffle|initialise|measure [-case DIR]\n"
                     "       vofcheckTool names SCHEME_ENTRIES [LIBRARY...]\n"
                     "       vofcheckTool read CASE [FILE...]\n"
                     "       vofcheckTool ranks\n";
        return 2;
    }
    argList::validArgs.append("task");
    compat::dropProgramFolder(argv);
    const argList args(argc, argv);
    Time runTime(Time::controlDictName, args);
    // A NaN in a solver's fields is a result to report.
    fedisableexcept(FE_ALL_EXCEPT);
    if (task == "import") {
        importMesh(runTime.path() / "given", runTime.path() / "constant/polyMesh");
        return 0;
    }
    // It lets us read and write a field whose boundary condition only the solver knows, such as a contact angle.
    static dlLibraryTable libraries;
    if (task == "initialise" || task == "measure") {
        libraries.open(fileName("libgenericPatchFields.so"), false);
    }
    fvMesh mesh(compat::meshOf(runTime));
    if (task == "survey") {
        survey(runTime, mesh);
    } else if (task == "part") {
        writePartWith(mesh, factsOf(mesh)["site"]["cell"].get<label>());
    } else if (task == "shuffle") {
        writeShuffled(mesh);
    } else if (task == "initialise") {
        initialise(runTime, mesh);
    } else {
        measure(runTime, mesh);
    }
    Info << "End" << endl;
    return 0;
}
