// The linear solver "vofcheck": a correction scheme around a linear solver, inside an unmodified solver.
#include "compat/MeshState.hpp"
#include "correction/CorrectionScheme.hpp"
#include "measure/Sample.hpp"
#include "plugin/HostEquation.hpp"

#include <ctime>
#include <map>

namespace vofcheck {

using namespace Foam;

namespace {

std::unique_ptr<CorrectionScheme> schemeIn(const dictionary& controls) {
    if (controls.isDict("correction")) {
        return CorrectionScheme::select(controls.subDict("correction"));
    }
    dictionary named;
    named.add("type", controls.lookupOrDefault<word>("correction", "residual"));
    return CorrectionScheme::select(named);
}

bool assemblesAgain(const fvMesh& mesh) {
    const dictionary& solution = mesh.lookupObject<IOdictionary>("fvSolution");
    for (const char* name : {"PIMPLE", "PISO", "SIMPLE"}) {
        if (solution.isDict(name)) {
            return solution.subDict(name).lookupOrDefault<label>("nNonOrthogonalCorrectors", 0) > 0;
        }
    }
    return false;
}

void refuseCopiedMatrix(const word& field, const char* sign) {
    FatalErrorInFunction << sign
                         << ", so this solver may take its flux from another matrix than the one that it solves for "
                         << field
                         << ", and that flux would not conserve volume. Set nNonOrthogonalCorrectors 1, with a "
                            "correction that converges: "
                            "the second assembly is then consistent, and needs no iteration"
                         << exit(FatalError);
}

/// What outlasts a solve. OpenFOAM makes its linear solver anew for each.
struct Memory {
    /// The scheme is made again when the user edits its entry during a run.
    CorrectionScheme& schemeFor(const dictionary& controls) {
        OStringStream text;
        if (controls.isDict("correction")) {
            text << controls.subDict("correction");
        } else {
            text << controls.lookupOrDefault<word>("correction", "");
        }
        std::unique_ptr<CorrectionScheme>& scheme = schemes[text.str()];
        if (!scheme) {
            scheme = schemeIn(controls);
        }
        return *scheme;
    }

    /// Looks in the host's flux for the loss that the last loop would have left, had the host not used our correction.
    void confirmFlux(const fvMesh& mesh, const word& field) {
        if (returnReduce(!loss.empty(), orOp<bool>()) && mesh.foundObject<surfaceScalarField>("phi") &&
            !mesh.changing()) {
            const scalarField outflow(netOutflow(mesh.lookupObject<surfaceScalarField>("phi")));
            if (mag(mag(gSumProd(outflow, loss)) / gSumProd(loss, loss) - 1) < 0.01) {
                refuseCopiedMatrix(field, "The flux holds the correction from before the solve");
            }
        }
        loss.clear();
    }

    std::map<std::string, std::unique_ptr<CorrectionScheme>> schemes;
    int confirmationsLeft = 4;
    scalarField loss;
};

class CorrectingSolver final : public lduMatrix::solver {
public:
    using lduMatrix::solver::solver;

    const word& type() const override {
        static const word name("vofcheck");
        return name;
    }

    solverPerformance solve(scalarField& psi, const scalarField& source, const direction /*component*/) const override {
        const std::clock_t start = std::clock();
        fvScalarMatrix& host = hostMatrix(psi);
        const fvMesh& mesh = host.psi().mesh();
        auto& memory = registeredState<Memory>(mesh, "vofcheckMemory:" + fieldName_);
        memory.confirmFlux(mesh, fieldName_);

        const bool logs = controlDict_.lookupOrDefault<Switch>("logSolves", false);
        HostEquation equation(host, source, linearControls(), logs);
        const bool confirms = memory.confirmationsLeft > 0;
        if (confirms && equation.confirmScheme()) {
            --memory.confirmationsLeft;
        }
        // A compressible solver adds its terms to a copy of the Laplacian, whose correction is out of our reach.
        const bool mayBeCopy = equation.hasOtherTerms();
        if (mayBeCopy && !assemblesAgain(mesh)) {
            refuseCopiedMatrix(fieldName_, "The equation has terms beside its Laplacian");
        }
        if (!mayBeCopy) {
            equation.adoptRelativeTolerance();
        }

        const Outcome outcome = memory.schemeFor(controlDict_).correct(equation);
        if (outcome == Outcome::diverged) {
            FatalErrorInFunction << "The non-orthogonal correction of " << fieldName_
                                 << " diverges on this mesh. Set \"correction krylov;\", "
                                    "or limit the Laplacian's correction, as in: Gauss linear limited 0.5"
                                 << exit(FatalError);
        }
        if (mayBeCopy && outcome != Outcome::converged) {
            refuseCopiedMatrix(fieldName_,
                               "The correction did not converge, and the equation has terms beside its Laplacian");
        }
        if (confirms) {
            memory.loss = equation.lossByOldCorrection();
            if (!(equation.norm(memory.loss) > 1e3 * equation.tolerance())) {
                memory.loss.clear();
            }
        }
        if (logs) {
            logValues("vofcheck-seconds",
                      {{"pressure_loop", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC}});
        }
        // The host prints this as one more solve. The name tells a reader of the log that it is a sum of those above.
        const Solve& total = equation.total();
        return {logs ? "vofcheckTotal" : "vofcheck",
                fieldName_,
                total.initialResidual,
                total.finalResidual,
                total.iterations,
                outcome == Outcome::converged};
    }

private:
    /// lduMatrix has no virtual function, so an fvMatrix is known by where its boundary coefficients lie.
    fvScalarMatrix& hostMatrix(const scalarField& psi) const {
        auto& host = static_cast<fvScalarMatrix&>(const_cast<lduMatrix&>(matrix_));
        if (&host.boundaryCoeffs() != &interfaceBouCoeffs_ || host.psi().primitiveField().cdata() != psi.cdata() ||
            &matrix_.lduAddr() != &host.psi().mesh().fvMesh::lduAddr() || !matrix_.symmetric()) {
            FatalErrorInFunction
                << "vofcheck takes the symmetric equation of a scalar field on an ordinary mesh, and that of "
                << fieldName_
                << " is transonic, convected, overset or of a vector. Use an ordinary linear solver for it, with "
                   "nNonOrthogonalCorrectors"
                << exit(FatalError);
        }
        if (!compat::schemes(host.psi().mesh()).fluxRequired(fieldName_)) {
            FatalErrorInFunction << "The equation of " << fieldName_
                                 << " does not keep its correction. Add to fvSchemes: fluxRequired { " << fieldName_
                                 << "; }" << exit(FatalError);
        }
        return host;
    }

    dictionary linearControls() const {
        const auto name = controlDict_.lookupOrDefault<word>("linearSolver", "fast");
        if (name == type()) {
            FatalErrorInFunction << "linearSolver of " << fieldName_
                                 << " is vofcheck itself. Allowed: fast, GAMG, PCG and the like" << exit(FatalError);
        }
        dictionary controls(controlDict_);
        controls.set("solver", name);
        return controls;
    }
};

const lduMatrix::solver::addsymMatrixConstructorToTable<CorrectingSolver> symmetricEntry{word("vofcheck")};
const lduMatrix::solver::addasymMatrixConstructorToTable<CorrectingSolver> asymmetricEntry{word("vofcheck")};

} // namespace

} // namespace vofcheck
