#include "linearSolver/FastSystem.hpp"

#include "compat/MeshState.hpp"
#include "cyclicLduInterface.H"
#include "cyclicLduInterfaceField.H"
#include "processorLduInterfaceField.H"

namespace vofcheck {

using namespace Foam;

namespace {

template <class Kind>
bool isRotated(const lduInterfaceField& field) {
    const auto* coupled = dynamic_cast<const Kind*>(&field);
    return coupled != nullptr && compat::rotates(*coupled);
}

} // namespace

bool FastSystem::takes(const lduMatrix::solver& host) {
    bool fits = host.matrix().symmetric();
    forAll(host.interfaces(), patch) {
        if (host.interfaces().set(patch)) {
            const lduInterface& side = host.interfaces()[patch].interface();
            fits = fits && (isA<processorLduInterface>(side) || isA<cyclicLduInterface>(side)) &&
                   !isRotated<processorLduInterfaceField>(host.interfaces()[patch]) &&
                   !isRotated<cyclicLduInterfaceField>(host.interfaces()[patch]);
        }
    }
    return returnReduce(fits, andOp<bool>());
}

FastSystem& FastSystem::of(const lduMatrix::solver& host) {
    return registeredState<FastSystem>(host.matrix().mesh().thisDb(), "vofcheckFast:" + host.fieldName());
}

void FastSystem::load(const lduMatrix::solver& host, long& ticket) {
    if (ticket == ticket_) {
        return;
    }
    ticket = ++ticket_;
    const lduMatrix& matrix = host.matrix();
    scale = 1 / gAverage(matrix.diag());
    const bool isSameMesh = translate(host);
    if (!returnReduce(isSameMesh, andOp<bool>())) {
        method.emplace(ranks_);
        method->graph = next_;
    } else {
        std::swap(method->graph, next_);
    }
    method->update();
}

bool FastSystem::translate(const lduMatrix::solver& host) {
    const lduMatrix& matrix = host.matrix();
    const lduAddressing& addressing = matrix.lduAddr();
    next_.low.assign(addressing.lowerAddr().begin(), addressing.lowerAddr().end());
    next_.high.assign(addressing.upperAddr().begin(), addressing.upperAddr().end());
    next_.weights.resize(next_.low.size());
    std::transform(matrix.upper().begin(), matrix.upper().end(), next_.weights.begin(),
                   [this](scalar value) { return -scale * value; });
    compat::SolveField rowSum(matrix.diag().size());
    matrix.sumA(rowSum, host.interfaceBouCoeffs(), host.interfaces());
    next_.rowSum.resize(rowSum.size());
    forAll(rowSum, cell) {
        // What is left of a row of a pure Laplacian is round-off.
        next_.rowSum[cell] = mag(rowSum[cell]) > 1e-14 * mag(matrix.diag()[cell]) ? scale * rowSum[cell] : 0;
    }
    next_.links.clear();
    ranks_.sides.clear();
    forAll(host.interfaces(), patch) {
        if (host.interfaces().set(patch)) {
            addPatch(host, patch);
        }
    }
    const auto sameCells = [](const GraphLaplacian::Link& a, const GraphLaplacian::Link& b) {
        return a.cells == b.cells;
    };
    return method && method->graph.size() == next_.size() && method->graph.low == next_.low &&
           method->graph.high == next_.high &&
           std::equal(next_.links.begin(), next_.links.end(), method->graph.links.begin(), method->graph.links.end(),
                      sameCells);
}

void FastSystem::addPatch(const lduMatrix::solver& host, label patch) {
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

} // namespace vofcheck
