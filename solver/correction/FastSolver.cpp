// The linear solver and the preconditioner "fast": our multigrid behind OpenFOAM's interfaces.
#include "compat/Kept.hpp"
#include "cyclicLduInterface.H"
#include "lduMatrix.H"
#include "linear/ConjugateGradient.hpp"
#include "processorLduInterface.H"

#include <algorithm>
#include <numeric>

namespace vofcheck {

using namespace Foam;

namespace {

class FoamRanks final : public Ranks {
public:
    int count() const override { return static_cast<int>(Pstream::nProcs()); }
    int own() const override { return Pstream::myProcNo(); }

    void swap(LinkValues& values) const override {
        if (values.empty()) {
            return;
        }
        sent_ = values;
        const label earlier = UPstream::nRequests();
        for (std::size_t link = 0; link < values.size(); ++link) {
            const auto bytes = static_cast<std::streamsize>(values[link].size() * sizeof(double));
            const processorLduInterface& side = *sides[link];
            UIPstream::read(UPstream::commsTypes::nonBlocking, side.neighbProcNo(),
                            reinterpret_cast<char*>(values[link].data()), bytes, side.tag(), side.comm());
            UOPstream::write(UPstream::commsTypes::nonBlocking, side.neighbProcNo(),
                             reinterpret_cast<const char*>(sent_[link].data()), bytes, side.tag(), side.comm());
        }
        UPstream::waitRequests(earlier);
    }

    void sum(std::vector<double>& values) const override {
        if (Pstream::parRun()) {
            Field<double> all(UList<double>(values.data(), static_cast<label>(values.size())));
            reduce(all, [](const Field<double>& a, const Field<double>& b) { return Field<double>(a + b); });
            std::copy(all.begin(), all.end(), values.begin());
        }
    }

    std::vector<const processorLduInterface*> sides;

private:
    mutable LinkValues sent_;
};

/// One field's matrices as a Network, scaled to a mean diagonal of 1.
class FastSystem {
public:
    /// False for a matrix that is no Network: an asymmetric one, or one with patches such as cyclicAMI.
    static bool takes(const lduMatrix::solver& host) {
        bool fits = host.matrix().symmetric();
        forAll(host.interfaces(), patch) {
            if (host.interfaces().set(patch)) {
                const lduInterface& side = host.interfaces()[patch].interface();
                fits = fits && (isA<processorLduInterface>(side) || isA<cyclicLduInterface>(side));
            }
        }
        return returnReduce(fits, andOp<bool>());
    }

    static FastSystem& of(const lduMatrix::solver& host) {
        return keptBy<FastSystem>(host.matrix().mesh().thisDb(), "vofcheckFast:" + host.fieldName());
    }

    /// Takes the matrix of `host`, unless the one that it holds has this ticket.
    void load(const lduMatrix::solver& host, long& ticket) {
        if (ticket == ticket_) {
            return;
        }
        ticket = ++ticket_;
        const lduMatrix& matrix = host.matrix();
        scale = 1 / gAverage(matrix.diag());
        const bool isSameMesh = translate(host);
        if (!returnReduce(isSameMesh, andOp<bool>())) {
            method.emplace(ranks_);
            method->network = next_;
        } else {
            std::swap(method->network, next_);
        }
        method->update();
    }

    std::optional<ConjugateGradient> method;
    scalar scale = 1;

private:
    /// Fills next_, and returns whether its edges are those of the present network.
    bool translate(const lduMatrix::solver& host) {
        const lduMatrix& matrix = host.matrix();
        const lduAddressing& addressing = matrix.lduAddr();
        next_.low.assign(addressing.lowerAddr().begin(), addressing.lowerAddr().end());
        next_.high.assign(addressing.upperAddr().begin(), addressing.upperAddr().end());
        next_.weights.resize(next_.low.size());
        std::transform(matrix.upper().begin(), matrix.upper().end(), next_.weights.begin(),
                       [this](scalar value) { return -scale * value; });
        scalarField rowSum(matrix.diag().size());
        matrix.sumA(rowSum, host.interfaceBouCoeffs(), host.interfaces());
        next_.leak.resize(rowSum.size());
        forAll(rowSum, cell) {
            // What is left of a row of a pure Laplacian is round-off.
            next_.leak[cell] = mag(rowSum[cell]) > 1e-14 * mag(matrix.diag()[cell]) ? scale * rowSum[cell] : 0;
        }
        next_.links.clear();
        ranks_.sides.clear();
        forAll(host.interfaces(), patch) {
            if (host.interfaces().set(patch)) {
                addPatch(host, patch);
            }
        }
        const auto sameCells = [](const Network::Link& a, const Network::Link& b) { return a.cells == b.cells; };
        return method && method->network.size() == next_.size() && method->network.low == next_.low &&
               method->network.high == next_.high &&
               std::equal(next_.links.begin(), next_.links.end(), method->network.links.begin(),
                          method->network.links.end(), sameCells);
    }

    void addPatch(const lduMatrix::solver& host, label patch) {
        const lduInterface& side = host.interfaces()[patch].interface();
        const labelUList& cells = side.faceCells();
        const scalarField weights(scale * host.interfaceBouCoeffs()[patch]);
        if (const auto* processor = dynamic_cast<const processorLduInterface*>(&side)) {
            ranks_.sides.push_back(processor);
            next_.links.push_back({{cells.begin(), cells.end()}, {weights.begin(), weights.end()}});
            return;
        }
        // A cyclic face is an edge like any other. Each is met from both sides.
        const labelUList& across =
            host.interfaces()[compat::otherSide(dynamic_cast<const cyclicLduInterface&>(side))].interface().faceCells();
        forAll(cells, face) {
            if (cells[face] < across[face]) {
                next_.low.push_back(cells[face]);
                next_.high.push_back(across[face]);
                next_.weights.push_back(weights[face]);
            }
        }
    }

    FoamRanks ranks_;
    Network next_;
    long ticket_ = 0;
};

/// The best of OpenFOAM's own settings that we found, for the matrices that FastSystem does not take.
dictionary fallbackControls(const dictionary& asked, bool symmetric) {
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
    controls.set("solver", word(symmetric ? "PCG" : "GAMG"));
    controls.set("smoother", word("symGaussSeidel"));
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
        if (!FastSystem::takes(*this)) {
            return New(fieldName_, matrix_, interfaceBouCoeffs_, interfaceIntCoeffs_, interfaces_,
                       fallbackControls(controlDict_, matrix_.symmetric()))
                ->solve(psi, source, component);
        }
        scalarField residual(source);
        scalarField increment(psi.size());
        scalar norm = gSumMag(source) + solverPerformance::small_;
        // A correction scheme solves for an increment from zero, which needs no product. A cyclic patch's jump does.
        if (gSumMag(psi) > 0 || hasCyclicPatch()) {
            scalarField product(psi.size());
            matrix_.Amul(product, psi, interfaceBouCoeffs_, interfaces_, component);
            norm = normFactor(psi, source, product, increment);
            residual -= product;
        }
        const scalar initial = gSumMag(residual) / norm;
        const scalar target = max(tolerance_, relTol_ * initial);
        if (initial < target && minIter_ == 0) {
            return {type(), fieldName_, initial, initial, 0, true};
        }
        FastSystem& system = FastSystem::of(*this);
        system.load(*this, ticket_);
        const ConjugateGradient::Result result =
            system.method->solve(increment.data(), residual.data(), target * norm, minIter_, maxIter_);
        forAll(psi, cell) {
            psi[cell] += system.scale * increment[cell];
        }
        return {
            type(), fieldName_, initial, result.residual / norm, result.iterations, result.residual < target * norm};
    }

private:
    bool hasCyclicPatch() const {
        bool found = false;
        forAll(interfaces_, patch) {
            found = found || (interfaces_.set(patch) && isA<cyclicLduInterface>(interfaces_[patch].interface()));
        }
        return returnReduce(found, orOp<bool>());
    }

    mutable long ticket_ = -1;
};

class FastCycle final : public lduMatrix::preconditioner {
public:
    FastCycle(const lduMatrix::solver& host, const dictionary& controls) : lduMatrix::preconditioner(host) {
        if (!FastSystem::takes(host)) {
            fallback_.reset(New(host, fallbackControls(controls, true)).ptr());
        }
    }

    const word& type() const override {
        static const word name("fast");
        return name;
    }

    void precondition(scalarField& result, const scalarField& residual, const direction component) const override {
        if (fallback_) {
            fallback_->precondition(result, residual, component);
            return;
        }
        FastSystem& system = FastSystem::of(solver_);
        system.load(solver_, ticket_);
        system.method->precondition(result.data(), residual.cdata());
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
