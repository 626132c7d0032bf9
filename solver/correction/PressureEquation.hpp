#pragma once

#include "compat/Compat.hpp"
#include "lduMatrix.H"

#include <memory>

namespace vofcheck {

/// One linear solve, with residuals normalised as OpenFOAM prints them.
struct Solve {
    scalar initialResidual = 0;
    scalar finalResidual = 0;
    label iterations = 0;
};

/// The pressure equation A p = b(p) as a correction scheme sees it. A is the orthogonal part, constant during one
/// loop; b holds the explicit non-orthogonal correction. Every operation is collective under MPI.
class PressureEquation {
public:
    explicit PressureEquation(Foam::volScalarField& pressure);
    PressureEquation(const PressureEquation&) = delete;
    PressureEquation& operator=(const PressureEquation&) = delete;
    virtual ~PressureEquation();

    /// Evaluates the correction from the current pressure and returns the normalised initial residual.
    scalar assemble();

    /// Solves the last assembled equation as fvSolution says, and logs the solve.
    Solve solve();

    /// The same, stopping as soon as the residual has fallen by the factor `relativeTolerance`.
    Solve solve(scalar relativeTolerance);

    /// The cell values. A scheme may change them, and then calls assemble().
    scalarField& pressure() { return pressure_.primitiveFieldRef(); }

    /// b(p) - A p at the last assembly.
    const scalarField& residual() const { return residual_; }

    /// The normalised size of a residual vector, comparable with tolerance().
    scalar norm(const scalarField& residual) const;

    /// The linear solver's absolute tolerance.
    scalar tolerance() const { return tolerance_; }

    /// If the last assembly's residual is no more than round-off, makes that the tolerance of this loop.
    bool acceptRoundOff();
    bool isAtRoundOff() const { return isAtRoundOff_; }

    /// Whether an assembly of this loop has been over the tolerance.
    bool wasOverTolerance() const { return wasOverTolerance_; }

    /// One multigrid cycle for A z = residual, from zero. It counts as one linear iteration, logged or not.
    scalarField cycle(const scalarField& residual);

    /// By how much the residual falls when `direction` is added to the pressure: the full corrected operator.
    /// The pressure must be that of the last assembly.
    scalarField apply(const scalarField& direction);

    /// Logs a solve that the scheme did itself, in OpenFOAM's form, with no fewer iterations than it took cycles.
    void log(const Foam::word& method, const Solve& solve) const;

    /// Assembles anew, and returns whether the residual is under the tolerance. The log then ends with that check, or
    /// else with one more solve, after which the flux conserves volume.
    bool confirmConvergence();

    /// Leaves the boundary values and the flux ready for use. CorrectionScheme::correct calls it.
    void finish();

protected:
    /// A, with the boundary's share of the diagonal added, and its coefficients on coupled patches.
    struct OrthogonalPart {
        explicit OrthogonalPart(const Foam::fvMesh& mesh);
        Foam::lduMatrix matrix;
        Foam::FieldField<Foam::Field, scalar> boundaryCoeffs;
        Foam::FieldField<Foam::Field, scalar> internalCoeffs;
    };

    /// Starts a loop with a new A and the linear solver's controls.
    void restart(const Foam::dictionary& controls);

    /// The same, but the last A serves again where changeOfMatrix() is too small to matter.
    void restartKeepingMatrix(const Foam::dictionary& controls);

    /// Fills `residual` for the current pressure and returns OpenFOAM's normalisation factor.
    virtual scalar evaluate(scalarField& residual) = 0;

    /// Called at most once a loop, and only when something has to be solved.
    virtual void fill(OrthogonalPart& part) = 0;

    /// Where log() sends a solve: by default to OpenFOAM's log.
    virtual void record(const Foam::word& method, const Solve& solve) const;

    /// The sum of the magnitudes of any fluxes that evaluate() adds up anew each time, on this rank.
    virtual scalar summedFluxes() const { return 0; }

public:
    // New virtual functions and new data go last, so that schemes which were built without them still find the others.

    /// True if b is known not to depend on the pressure.
    virtual bool isOrthogonal() const { return false; }

protected:
    /// A bound on the share by which any coefficient of A has changed since fill(), on this rank.
    virtual scalar changeOfMatrix() const { return Foam::GREAT; }

    Foam::volScalarField& field() { return pressure_; }

private:
    void logCycles();
    void dropMatrix();
    void renewMatrix(scalar allowedChange);
    OrthogonalPart& orthogonalPart();
    std::unique_ptr<Foam::lduMatrix::solver> makeSolver(const Foam::dictionary& controls);

    Foam::volScalarField& pressure_;
    Foam::lduInterfaceFieldPtrsList interfaces_;
    const Foam::dictionary* controls_ = nullptr;
    scalar tolerance_ = 0;
    scalarField residual_;
    scalar normFactor_ = 1;
    scalar initialResidual_ = 0;
    bool isAtRoundOff_ = false;
    bool residualIsCurrent_ = false;
    bool correctionIsCurrent_ = false;
    bool wasOverTolerance_ = false;

    // Built on demand: GAMG builds its whole hierarchy before it looks at the residual.
    std::unique_ptr<OrthogonalPart> part_;
    std::unique_ptr<Foam::lduMatrix::solver> solver_;
    std::unique_ptr<Foam::lduMatrix::solver> cycleOwner_;
    std::unique_ptr<Foam::lduMatrix::preconditioner> cycle_;
    bool isMatrixKept_ = false; ///< part_ and solver_ are those of an earlier loop.

    mutable Solve unlogged_; ///< The cycles since the last line of the log.
    mutable Solve lastLogged_;
    mutable bool hasLogged_ = false; ///< In this loop.
};

} // namespace vofcheck
