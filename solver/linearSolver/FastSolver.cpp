// The linear solver and the preconditioner "fast": our multigrid behind OpenFOAM's interfaces.
#include "linearSolver/FastSystem.hpp"
#include "linearSolver/Inherited.hpp"
#include "multigrid/Vectors.hpp"
#include "processorLduInterface.H"

#include <limits>
#include <memory>

namespace vofcheck {

using namespace Foam;

namespace {

using compat::SolveField;

/// For the matrices that FastSystem does not take. Those with an unknown patch may only claim to be symmetric, and PCG
/// can stall on them. GAMG cannot coarsen an overset mesh, whose matrix is asymmetric.
dictionary fallbackSolver(const dictionary& asked, bool symmetric) {
    dictionary controls(asked);
    controls.set("solver", word(symmetric ? "GAMG" : "PBiCGStab"));
    controls.set("smoother", word("DICGaussSeidel"));
    controls.set("preconditioner", word("DILU"));
    return controls;
}

/// The best of OpenFOAM's own cycles that we found.
dictionary fallbackCycle(const dictionary& asked) {
    dictionary cycle;
    cycle.add("preconditioner", word("GAMG"));
    cycle.add("smoother", word("symGaussSeidel"));
    cycle.add("nVcycles", label(1));
    cycle.add("nPreSweeps", label(1));
    cycle.add("nPostSweeps", label(1));
    cycle.add("nFinestSweeps", label(1));
    cycle.add("tolerance", scalar(1e-8));
    cycle.add("relTol", scalar(0));
    dictionary controls(asked);
    controls.set("preconditioner", cycle);
    return controls;
}

class FastSolver final : public lduMatrix::solver {
public:
    using lduMatrix::solver::solver;

    const word& type() const override {
        static const word name("fast");
        return name;
    }

    solverPerformance solve(scalarField& psi, const scalarField& source, const direction component) const override {
        const int most = inheritedMaxIter(fieldName_, static_cast<int>(maxIter_));
        const char* const refusal = FastSystem::refusalOf(*this, controlDict_);
        if (refusal != nullptr) {
            note("fast leaves ", fieldName_.c_str(), " to OpenFOAM's ", matrix_.symmetric() ? "GAMG" : "PBiCGStab",
                 ", because ", refusal);
        }
        solverPerformance performance = refusal == nullptr ? solveByMultigrid(psi, source, component, most)
                                                           : solveByOpenFoam(psi, source, component, most);
        if (most > 0 && performance.nIterations() >= most && !performance.converged()) {
            if (const long count = tally("maxIter of " + fieldName_); isWorthRepeating(count)) {
                warn("solves of ", fieldName_.c_str(), " that ran out of their ", most, " iterations so far: ", count,
                     ". Raise maxIter, and check that the field has a level and that the boundary fluxes balance");
            }
        }
        return performance;
    }

private:
    /// A tolerance of 0 would use up every iteration that inheritedMaxIter() adds.
    scalar reachableTolerance() const { return max(tolerance_, std::numeric_limits<scalar>::epsilon()); }

    solverPerformance solveByOpenFoam(scalarField& psi, const scalarField& source, direction component,
                                      int most) const {
        dictionary controls(fallbackSolver(controlDict_, matrix_.symmetric()));
        controls.set("tolerance", reachableTolerance());
        controls.set("maxIter", label(most));
        return New(fieldName_, matrix_, interfaceBouCoeffs_, interfaceIntCoeffs_, interfaces_, controls)
            ->solve(psi, source, component);
    }

    solverPerformance solveByMultigrid(scalarField& psi, const scalarField& source, direction component,
                                       int most) const {
        const scalar relative =
            controlDict_.found(residualScale) ? relTol_ : inheritedRelTol(matrix_.mesh().thisDb(), fieldName_, relTol_);
        Field<double> residual(compat::inPrecision<double>(source));
        Field<double> increment(psi.size());
        std::vector<double> sizes{sumOfMagnitudes(residual.cdata(), residual.size()), needsProduct(psi) ? 1.0 : 0.0};
        FoamRanks().sum(sizes);
        double norm = sizes[0] + solverPerformance::small_;
        if (sizes[1] > 0) {
            const SolveField& present = compat::inPrecision<compat::SolveScalar>(psi);
            SolveField product(psi.size());
            SolveField scratch(psi.size());
            matrix_.Amul(product, present, interfaceBouCoeffs_, interfaces_, component);
            norm = normFactor(present, compat::inPrecision<compat::SolveScalar>(source), product, scratch);
            residual -= compat::inPrecision<double>(product);
            sizes[0] = FoamRanks().total(sumOfMagnitudes(residual.cdata(), residual.size()));
        }
        const auto initial = static_cast<scalar>(sizes[0] / norm);
        const scalar target = max(reachableTolerance(), relative * initial);
        if (initial < target && minIter_ == 0) {
            return {type(), fieldName_, initial, initial, 0, true};
        }
        const auto scale = controlDict_.lookupOrDefault<scalar>(residualScale, 1);
        const scalar aim =
            max(inheritedTolerance(scale * reachableTolerance(), scale * initial) / scale, relative * initial);
        FastSystem& system = FastSystem::of(*this);
        system.load(*this, ticket_);
        const auto multiply = [&](const double* values, double* image) {
            SolveField given(psi.size());
            SolveField product(psi.size());
            std::copy_n(values, given.size(), given.begin());
            matrix_.Amul(product, given, interfaceBouCoeffs_, interfaces_, component);
            std::transform(product.begin(), product.end(), image, [&](double value) { return system.scale * value; });
        };
        const ConjugateGradient::Result result =
            system.method.solve(increment.data(), residual.data(), {aim * norm, static_cast<int>(minIter_), most},
                                system.isExact ? ConjugateGradient::Product() : multiply);
        forAll(psi, cell) {
            psi[cell] += system.scale * increment[cell];
        }
        const auto reached = static_cast<scalar>(result.residual / norm);
        return {type(), fieldName_, initial, reached, result.iterations, result.residual < target * norm};
    }

    /// A correction scheme solves for an increment from zero, whose product is zero but for a cyclic patch's jump.
    bool needsProduct(const scalarField& psi) const {
        bool needs = std::any_of(psi.begin(), psi.end(), [](scalar value) { return value != 0; });
        forAll(interfaces_, patch) {
            needs = needs || (interfaces_.set(patch) && !isA<processorLduInterface>(interfaces_[patch].interface()));
        }
        return needs;
    }

    mutable long ticket_ = -1;
};

class FastCycle final : public lduMatrix::preconditioner {
public:
    FastCycle(const lduMatrix::solver& host, const dictionary& controls) : lduMatrix::preconditioner(host) {
        if (FastSystem::refusalOf(host, controls) != nullptr) {
            fallback_.reset(New(host, fallbackCycle(controls)).ptr());
        }
    }

    const word& type() const override {
        static const word name("fast");
        return fallback_ ? fallback_->type() : name;
    }

    void precondition(SolveField& result, const SolveField& residual, const direction component) const override {
        if (fallback_) {
            fallback_->precondition(result, residual, component);
            return;
        }
        FastSystem& system = FastSystem::of(solver_);
        system.load(solver_, ticket_);
        system.method.precondition(result.data(), residual.cdata());
        result *= system.scale;
    }

private:
    std::unique_ptr<lduMatrix::preconditioner> fallback_;
    mutable long ticket_ = -1;
};

const lduMatrix::solver::addsymMatrixConstructorToTable<FastSolver> fastEntry{word("fast")};
const lduMatrix::solver::addasymMatrixConstructorToTable<FastSolver> fastAsymmetricEntry{word("fast")};
const lduMatrix::preconditioner::addsymMatrixConstructorToTable<FastCycle> fastCycleEntry{word("fast")};

} // namespace

} // namespace vofcheck
