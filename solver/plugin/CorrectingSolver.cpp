// The linear solver "vofcheck": a correction scheme around a linear solver, inside an unmodified solver.
#include "compat/MeshState.hpp"
#include "correction/CorrectionScheme.hpp"
#include "measure/Sample.hpp"
#include "plugin/EarlyCorrectors.hpp"
#include "plugin/FluxOrigin.hpp"
#include "plugin/HostEquation.hpp"
#include "plugin/HostLoop.hpp"
#include "plugin/Request.hpp"

#include <ctime>
#include <map>

namespace vofcheck {

using namespace Foam;

namespace {

/// The next iteration of a steady run starts from about the same residual as this one, so a smaller error is lost in
/// it.
constexpr scalar passingReduction = 1e-3;

/// The host's velocity takes the relaxed pressure, which balances no force.
void warnOfRelaxation(const fvMesh& mesh, const word& field) {
    const word last(field + "Final");
    const fvSolution& solution = compat::solution(mesh);
    if (solutionOf(mesh).isDict("PIMPLE") && solution.relaxField(last) && solution.fieldRelaxationFactor(last) < 1) {
        warn(last.c_str(),
             " is relaxed, so the pressure cannot balance the forces however far it is corrected. Add to "
             "fvSolution: relaxationFactors { fields { ",
             last.c_str(), " 1; } }");
    }
}

/// What outlasts a solve. OpenFOAM makes its linear solver anew for each.
struct Memory {
    /// The scheme is made again when the user edits its entry during a run.
    CorrectionScheme& schemeFor(const dictionary& controls) {
        const dictionary named(correctionIn(controls));
        OStringStream text;
        text << named;
        std::unique_ptr<CorrectionScheme>& scheme = schemes[text.str()];
        if (!scheme) {
            scheme = CorrectionScheme::select(named);
        }
        return *scheme;
    }

    std::map<std::string, std::unique_ptr<CorrectionScheme>> schemes;
    int confirmationsLeft = 4;
    FluxOrigin flux;
    bool trustsGauss = true;
    HostLoop loop;
    EarlyCorrectors early;
    long loops = 0;
    long shortLoops = 0;
};

class CorrectingSolver final : public lduMatrix::solver {
public:
    using lduMatrix::solver::solver;

    const word& type() const override {
        static const word name("vofcheck");
        return name;
    }

    solverPerformance solve(scalarField& psi, const scalarField& source, const direction component) const override {
        hasCalledOurSolver = true;
        try {
            return correct(psi, source, component);
        } catch (const Unable& cause) {
            warn("the correction of ", fieldName_.c_str(), " is left to nNonOrthogonalCorrectors, because ",
                 cause.what());
        }
        return linearSolver(linearControls())->solve(psi, source, component);
    }

private:
    autoPtr<lduMatrix::solver> linearSolver(const dictionary& controls) const {
        return New(fieldName_, matrix_, interfaceBouCoeffs_, interfaceIntCoeffs_, interfaces_, controls);
    }

    /// Ends the host's loop here if it has no need of a second solve, and returns this solve's controls. They are
    /// loosened where a full convergence would be lost.
    dictionary planSolve(const fvMesh& mesh, Memory& memory) const {
        dictionary controls(linearControls());
        const bool isFinal = controlDict_.dictName().find("Final") != std::string::npos;
        const bool isFirst = memory.loop.isFirstPass();
        const scalar enough = memory.early.enoughFor(mesh.time().timeIndex(), isFirst, isFinal);
        // If only the final entry names us, a solve that looks like the first of its loop is the second.
        if (memory.loop.isLengthened() && memory.flux.isOwn() && isFirst && !isFinal) {
            memory.loop.shorten(mesh, fieldName_);
            // The host chose this entry while it expected another solve.
            controls.set("relTol", scalar(0));
            return controls;
        }
        if (enough > tolerance_ && schemeName() == "auto") {
            controls.set("tolerance", enough);
        }
        if (relTol_ < passingReduction && schemeName() == "auto" && isPassingIterate(mesh)) {
            controls.set("relTol", passingReduction);
            note("this run is steady, so a loop of ", fieldName_.c_str(), " ends once its residual has fallen by ",
                 passingReduction, ", except at a write time");
        }
        return controls;
    }

    solverPerformance correct(scalarField& psi, const scalarField& source, direction component) const {
        const std::clock_t start = std::clock();
        fvScalarMatrix& host = hostMatrix(psi);
        const fvMesh& mesh = host.psi().mesh();
        auto& memory = registeredState<Memory>(mesh, "vofcheckMemory:" + fieldName_);
        memory.flux.read(mesh);

        const bool logs = controlDict_.lookupOrDefault<Switch>("logSolves", false);
        const bool isLastPass = memory.loop.isLastPass(mesh);
        const dictionary controls(planSolve(mesh, memory));
        HostEquation equation(host, source, controls, logs, memory.trustsGauss);
        const bool confirms = memory.confirmationsLeft > 0;
        if (confirms && equation.confirmScheme()) {
            --memory.confirmationsLeft;
        }
        announce(mesh, equation);
        const bool mustBePlain = isLastPass && memory.flux.mayBeCopy(equation);
        if (mustBePlain && !(equation.correctionMatters() && memory.loop.lengthen(mesh, fieldName_))) {
            solverPerformance performance = linearSolver(controls)->solve(psi, source, component);
            if (memory.loop.isLengthened()) {
                memory.flux.plantTrace(equation);
            }
            return performance;
        }
        equation.adoptRelativeTolerance();

        const Outcome outcome = memory.schemeFor(controlDict_).correctQuietly(equation);
        if (logs) {
            CorrectionScheme::logOutcome(outcome, equation);
        } else {
            report(outcome, equation, memory);
        }
        if (confirms) {
            memory.flux.watchForLoss(equation);
        }
        if (logs) {
            logValues("vofcheck-seconds",
                      {{"pressure_loop", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC}});
        }
        // The host prints this as one more solve. The name tells a reader of the log that it is a sum of those above.
        const Solve& total = equation.total();
        memory.early.record(total.initialResidual);
        return solverPerformance(logs ? "vofcheckTotal" : "vofcheck", fieldName_, total.initialResidual,
                                 total.finalResidual, total.iterations, outcome == Outcome::converged);
    }

    std::string schemeName() const { return compat::read<word>(correctionIn(controlDict_), "type"); }

    void announce(const fvMesh& mesh, const HostEquation& equation) const {
        if (mesh.time().timeIndex() > mesh.time().startTimeIndex() + 1) {
            return;
        }
        note("the correction of ", fieldName_.c_str(), " is iterated by the scheme ", schemeName(),
             ", to the tolerance ", equation.tolerance());
        warnOfNearMisses(controlDict_, {"correction", "linearSolver", "logSolves", "tolerance", "relTol"});
        warnOfRelaxation(mesh, fieldName_);
    }

    /// A limiter keeps a small residual from falling further, whatever the scheme.
    std::string remedyFor(Outcome outcome, const HostEquation& equation) const {
        if (outcome == Outcome::stagnated && equation.lastResidual() < 1e-3 * equation.total().initialResidual) {
            return "A tolerance over that ends such a loop sooner";
        }
        return schemeName() == "krylov" ? "Improve the mesh where it is most non-orthogonal"
                                        : "Try: correction krylov;";
    }

    void report(Outcome outcome, const HostEquation& equation, Memory& memory) const {
        ++memory.loops;
        if (equation.isAtRoundOff()) {
            note("loops of ", fieldName_.c_str(),
                 " end where their residual is round-off, which is over the tolerance");
        }
        if (const char* shortfall = shortfallOf(outcome);
            shortfall != nullptr && isWorthRepeating(++memory.shortLoops)) {
            sayOnce(textOf("vofcheck-correction: ", shortfall, " for ", fieldName_.c_str(),
                           ". Loops that fell short so far: ", memory.shortLoops, " of ", memory.loops,
                           ". The run goes on from the best iterate, whose residual is ", equation.lastResidual(), ". ",
                           remedyFor(outcome, equation)));
        }
    }

    /// lduMatrix has no virtual function, so an fvMatrix is known by where its boundary coefficients lie.
    fvScalarMatrix& hostMatrix(const scalarField& psi) const {
        auto& host = static_cast<fvScalarMatrix&>(const_cast<lduMatrix&>(matrix_));
        if (&host.boundaryCoeffs() != &interfaceBouCoeffs_ || host.psi().primitiveField().cdata() != psi.cdata() ||
            &matrix_.lduAddr() != &host.psi().mesh().fvMesh::lduAddr() || !matrix_.symmetric()) {
            throw Unable("its equation is transonic, convected, overset or of a vector");
        }
        if (!compat::schemes(host.psi().mesh()).fluxRequired(fieldName_)) {
            throw Unable("its equation does not keep that correction. Add to fvSchemes: fluxRequired { ",
                         fieldName_.c_str(), "; }");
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
