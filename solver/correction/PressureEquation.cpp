#include "correction/PressureEquation.hpp"

#include "linearSolver/Inherited.hpp"

#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace vofcheck {

using namespace Foam;

PressureEquation::OrthogonalPart::OrthogonalPart(const fvMesh& mesh)
    : matrix(mesh), boundaryCoeffs(mesh.boundary().size()), internalCoeffs(mesh.boundary().size()) {
    forAll(mesh.boundary(), patch) {
        boundaryCoeffs.set(patch, new scalarField(mesh.boundary()[patch].size(), 0.0));
        internalCoeffs.set(patch, new scalarField(mesh.boundary()[patch].size(), 0.0));
    }
}

PressureEquation::PressureEquation(volScalarField& pressure)
    : pressure_(pressure), interfaces_(pressure.boundaryField().scalarInterfaces()), residual_(pressure.size(), 0.0) {}

PressureEquation::~PressureEquation() = default;

void PressureEquation::restart(const dictionary& controls) {
    restartKeepingMatrix(controls);
    dropMatrix();
}

void PressureEquation::restartKeepingMatrix(const dictionary& controls) {
    controls_ = &controls;
    tolerance_ = controls.lookupOrDefault<scalar>("tolerance", 1e-6);
    isAtRoundOff_ = false;
    wasOverTolerance_ = false;
    hasLogged_ = false;
    residualIsCurrent_ = false;
    correctionIsCurrent_ = false;
    cycle_.reset();
    cycleOwner_.reset();
    isMatrixKept_ = true;
    if (!solver_ || solver_->type() != compat::read<word>(controls, "solver")) {
        dropMatrix();
    }
}

void PressureEquation::dropMatrix() {
    solver_.reset();
    part_.reset();
    isMatrixKept_ = false;
}

void PressureEquation::renewMatrix(scalar allowedChange) {
    if (isMatrixKept_ && !returnReduce(allowedChange > 0 && changeOfMatrix() < allowedChange, andOp<bool>())) {
        dropMatrix();
    }
}

scalar PressureEquation::assemble() {
    normFactor_ = evaluate(residual_) + 1e-20;
    initialResidual_ = norm(residual_);
    wasOverTolerance_ = wasOverTolerance_ || initialResidual_ >= tolerance_;
    residualIsCurrent_ = true;
    correctionIsCurrent_ = true;
    return initialResidual_;
}

scalar PressureEquation::norm(const scalarField& residual) const {
    // Unlike gSumMag, this may keep several sums going at once.
    const scalar sum = std::transform_reduce(residual.begin(), residual.end(), scalar(0), std::plus<>(),
                                             [](scalar value) { return std::abs(value); });
    return returnReduce(sum, sumOp<scalar>()) / normFactor_;
}

// A pressure is stored to half a unit in its last place, and each cell's residual multiplies that by its diagonal.
// OpenFOAM's normalisation leaves out the mean pressure, so at 1 bar this floor can lie far over any tolerance.
bool PressureEquation::acceptRoundOff() {
    renewMatrix(0);
    const scalarField& diagonal = std::as_const(orthogonalPart().matrix).diag();
    const scalarField& values = pressure_.primitiveField();
    scalar size = summedFluxes();
    forAll(values, cell) {
        size += std::abs(diagonal[cell] * values[cell]);
    }
    const scalar floor = 2 * std::numeric_limits<scalar>::epsilon() * returnReduce(size, sumOp<scalar>()) / normFactor_;
    isAtRoundOff_ = initialResidual_ < floor;
    tolerance_ = isAtRoundOff_ ? max(tolerance_, floor) : tolerance_;
    return isAtRoundOff_;
}

PressureEquation::OrthogonalPart& PressureEquation::orthogonalPart() {
    if (!part_) {
        part_ = std::make_unique<OrthogonalPart>(pressure_.mesh());
        fill(*part_);
    }
    return *part_;
}

std::unique_ptr<lduMatrix::solver> PressureEquation::makeSolver(const dictionary& controls) {
    const OrthogonalPart& part = orthogonalPart();
    return std::unique_ptr<lduMatrix::solver>(lduMatrix::solver::New(pressure_.name(), part.matrix, part.boundaryCoeffs,
                                                                     part.internalCoeffs, interfaces_, controls)
                                                  .ptr());
}

Solve PressureEquation::solve() {
    return solve(controls_->lookupOrDefault<scalar>("relTol", 0));
}

// The linear solver finds the increment, from zero. That is the same iteration as on the pressure itself, but the
// solver cannot disagree with assemble() about the residual through round-off.
//
// A matrix that is off by some share leaves about that share of the residual, and up to a mesh's width in cells times
// as much where the residual is smooth. So a kept one must be far more accurate than the solve.
Solve PressureEquation::solve(scalar relativeTolerance) {
    if (!residualIsCurrent_ || !correctionIsCurrent_) {
        assemble();
    }
    logCycles();
    Solve result{initialResidual_, initialResidual_, 0};
    const bool forced = controls_->lookupOrDefault<label>("minIter", 0) > 0 && initialResidual_ > 0;
    if (std::isfinite(initialResidual_) && (initialResidual_ >= tolerance_ || forced)) {
        dictionary controls(*controls_);
        const scalar reduction = tolerance_ / initialResidual_;
        renewMatrix(1e-3 * max(min(reduction, scalar(0.01)), relativeTolerance));
        controls.set("tolerance", reduction);
        controls.set("relTol", relativeTolerance);
        controls.set(residualScale, initialResidual_);
        if (solver_) {
            solver_->read(controls);
        } else {
            solver_ = makeSolver(controls);
        }

        const scalar size = initialResidual_ * normFactor_;
        scalarField increment(residual_.size(), 0.0);
        const solverPerformance performance = solver_->solve(increment, scalarField(residual_ / size));
        scalarField& values = pressure();
        forAll(values, cell) {
            values[cell] += size * increment[cell];
        }
        result.finalResidual = initialResidual_ * performance.finalResidual();
        result.iterations = performance.nIterations();
        residualIsCurrent_ = false;
    }
    log(compat::read<word>(*controls_, "solver"), result);
    return result;
}

scalarField PressureEquation::cycle(const scalarField& residual) {
    if (unlogged_.iterations++ == 0) {
        unlogged_.initialResidual = initialResidual_;
    }
    if (!cycle_) {
        renewMatrix(0);
        dictionary multigrid(*controls_);
        // The linear solver's own cycle, if it has one.
        const auto name = compat::read<word>(*controls_, "solver");
        const bool hasCycle = lduMatrix::preconditioner::symMatrixConstructorTablePtr_->found(name);
        multigrid.set("preconditioner", hasCycle ? name : word("GAMG"));
        multigrid.set("nVcycles", label(1));
        multigrid.set("tolerance", scalar(1e-8)); // Of the coarsest level.
        multigrid.set("relTol", scalar(0));
        if (!multigrid.found("smoother")) {
            multigrid.add("smoother", word("DICGaussSeidel"));
        }
        dictionary controls;
        controls.add("solver", word("PCG"));
        controls.add("preconditioner", multigrid);
        cycleOwner_ = makeSolver(controls);
        cycle_.reset(lduMatrix::preconditioner::New(*cycleOwner_, controls).ptr());
    }
    compat::SolveField result(residual.size(), 0.0);
    // GAMG's norms would lose a small residual in their guard against zero.
    if (cycle_->type() != "GAMG") {
        cycle_->precondition(result, compat::inPrecision<compat::SolveScalar>(residual));
    } else if (const scalar size = gSumMag(residual); size > 0) {
        cycle_->precondition(result, compat::inPrecision<compat::SolveScalar>(scalarField(residual / size)));
        result *= size;
    }
    return compat::intoPrecision<scalar>(std::move(result));
}

// The residual is affine in the pressure, so a difference of two residuals is the operator, whatever the gradient
// scheme and the boundary conditions.
scalarField PressureEquation::apply(const scalarField& direction) {
    const scalarField base(pressure());
    pressure() += direction;
    scalarField image(base.size());
    evaluate(image);
    pressure() = base;
    correctionIsCurrent_ = false;
    forAll(image, cell) {
        image[cell] = residual_[cell] - image[cell];
    }
    return image;
}

void PressureEquation::log(const word& method, const Solve& solve) const {
    lastLogged_ = solve;
    lastLogged_.iterations = max(solve.iterations, std::exchange(unlogged_.iterations, 0));
    hasLogged_ = true;
    record(method, lastLogged_);
}

void PressureEquation::logCycles() {
    if (unlogged_.iterations > 0) {
        log("cycles", {unlogged_.initialResidual, initialResidual_, 0});
    }
}

bool PressureEquation::confirmConvergence() {
    const scalar residual = assemble();
    const bool hasConverged = residual < tolerance_ || acceptRoundOff();
    logCycles();
    if (!hasConverged) {
        solve();
    } else if (!hasLogged_ || lastLogged_.initialResidual != residual) {
        log("check", {residual, residual, 0});
    }
    return hasConverged;
}

void PressureEquation::record(const word& method, const Solve& solve) const {
    Info << method << ":  Solving for " << pressure_.name() << ", Initial residual = " << solve.initialResidual
         << ", Final residual = " << solve.finalResidual << ", No Iterations " << solve.iterations << nl;
}

void PressureEquation::finish() {
    if (!correctionIsCurrent_) {
        assemble();
    }
    logCycles();
    pressure_.correctBoundaryConditions();
}

} // namespace vofcheck
