#include "linearSolver/FastSystem.hpp"

#include "compat/MeshState.hpp"
#include "cyclicLduInterface.H"
#include "cyclicLduInterfaceField.H"
#include "linearSolver/AmiCouplings.hpp"
#include "linearSolver/Heap.hpp"
#include "processorLduInterface.H"
#include "processorLduInterfaceField.H"

#include <map>
#include <numeric>

namespace vofcheck {

using namespace Foam;

namespace {

/// Beyond this the level that every rank solves whole costs more than the rank's own cells: see docs/performance.md.
constexpr label mostRanks = 1024;

template <class Kind>
bool isRotated(const lduInterfaceField& field) {
    const auto* coupled = dynamic_cast<const Kind*>(&field);
    return coupled != nullptr && compat::rotates(*coupled);
}

} // namespace

FastSystem::FastSystem() {
    keepFreedMemory();
}

const char* FastSystem::refusalOf(const lduMatrix::solver& host, const dictionary& controls) {
    if (!host.matrix().symmetric()) {
        return "its matrix is asymmetric";
    }
    if (Pstream::nProcs() > controls.lookupOrDefault<label>("maxRanks", mostRanks)) {
        return "the run has more ranks than maxRanks";
    }
    bool fits = true;
    forAll(host.interfaces(), patch) {
        if (host.interfaces().set(patch)) {
            const lduInterface& side = host.interfaces()[patch].interface();
            fits = fits && (isA<processorLduInterface>(side) || isA<cyclicLduInterface>(side) || isAmi(side)) &&
                   !isRotated<processorLduInterfaceField>(host.interfaces()[patch]) &&
                   !isRotated<cyclicLduInterfaceField>(host.interfaces()[patch]);
        }
    }
    return returnReduce(fits, andOp<bool>()) ? nullptr : "of a coupled patch that it does not know, or that turns it";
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
    const scalarField& diagonal = matrix.diag();
    std::vector<double> sums{std::reduce(diagonal.begin(), diagonal.end(), 0.0), static_cast<double>(diagonal.size())};
    ranks_.sum(sums);
    scale = sums[1] / sums[0];
    diagonal_.resize(diagonal.size());
    std::transform(diagonal.begin(), diagonal.end(), diagonal_.begin(),
                   [by = scale](scalar value) { return by * value; });

    Couplings couplings;
    ranks_.halo.partners.clear();
    isExact = true;
    forAll(host.interfaces(), patch) {
        if (host.interfaces().set(patch)) {
            addPatch(host, patch, couplings);
        }
    }
    if (!isExact) {
        addAmi(host, couplings);
    }

    GraphLaplacian& graph = method.graph;
    const lduAddressing& addressing = matrix.lduAddr();
    if (!returnReduce(hasEdgesOf(addressing, couplings), andOp<bool>())) {
        method.forgetEdges();
        graph.low.assign(addressing.lowerAddr().begin(), addressing.lowerAddr().end());
        graph.low.insert(graph.low.end(), couplings.low.begin(), couplings.low.end());
        graph.high.assign(addressing.upperAddr().begin(), addressing.upperAddr().end());
        graph.high.insert(graph.high.end(), couplings.high.begin(), couplings.high.end());
        graph.weights = Padded<double>(static_cast<int>(graph.low.size()));
        graph.rowSum.resize(diagonal.size());
    }
    double* const rest = std::transform(matrix.upper().begin(), matrix.upper().end(), graph.weights.data(),
                                        [by = -scale](scalar value) { return by * value; });
    std::copy(couplings.weights.begin(), couplings.weights.end(), rest);
    graph.links = std::move(couplings.links);
    method.update(diagonal_.data());
}

bool FastSystem::hasEdgesOf(const lduAddressing& addressing, const Couplings& couplings) const {
    const auto isSame = [](const std::vector<int>& known, const labelUList& inner, const std::vector<int>& outer) {
        return known.size() == inner.size() + outer.size() && std::equal(inner.begin(), inner.end(), known.data()) &&
               std::equal(outer.begin(), outer.end(), known.data() + inner.size());
    };
    const auto sameCells = [](const GraphLaplacian::Link& a, const GraphLaplacian::Link& b) {
        return a.cells == b.cells;
    };
    const GraphLaplacian& graph = method.graph;
    return graph.size() == addressing.size() && isSame(graph.low, addressing.lowerAddr(), couplings.low) &&
           isSame(graph.high, addressing.upperAddr(), couplings.high) &&
           std::equal(couplings.links.begin(), couplings.links.end(), graph.links.begin(), graph.links.end(),
                      sameCells);
}

void FastSystem::Couplings::addEdge(label a, label b, double weight) {
    low.push_back(static_cast<int>(std::min(a, b)));
    high.push_back(static_cast<int>(std::max(a, b)));
    weights.push_back(weight);
}

void FastSystem::addPatch(const lduMatrix::solver& host, label patch, Couplings& couplings) {
    const lduInterface& side = host.interfaces()[patch].interface();
    const labelUList& cells = side.faceCells();
    const scalarField& coefficients = host.interfaceBouCoeffs()[patch];
    if (const auto* processor = dynamic_cast<const processorLduInterface*>(&side)) {
        ranks_.halo.partners.push_back({processor->neighbProcNo(), processor->tag(), 0, 0});
        GraphLaplacian::Link& link = couplings.links.emplace_back();
        link.cells.assign(cells.begin(), cells.end());
        for (const scalar coefficient : coefficients) {
            link.weights.push_back(scale * coefficient);
        }
    } else if (const auto* cyclic = dynamic_cast<const cyclicLduInterface*>(&side)) {
        // A cyclic face is an edge like any other. Each is met from both sides.
        const labelUList& across = host.interfaces()[compat::otherSide(*cyclic)].interface().faceCells();
        forAll(cells, face) {
            if (cells[face] < across[face]) {
                couplings.addEdge(cells[face], across[face], scale * coefficients[face]);
            } else if (cells[face] == across[face]) {
                diagonal_[cells[face]] -= scale * coefficients[face];
            }
        }
    } else {
        // The overlaps take the place of the patch's own coefficients, so that the row sums stay.
        isExact = false;
        forAll(cells, face) {
            diagonal_[cells[face]] -= scale * coefficients[face];
        }
    }
}

void FastSystem::addAmi(const lduMatrix::solver& host, Couplings& couplings) {
    std::map<int, GraphLaplacian::Link> links;
    for (const auto& [cell, rank, farCell, coefficient] : amiCouplingsOf(host)) {
        const double weight = scale * coefficient;
        if (rank != Pstream::myProcNo()) {
            links[rank].cells.push_back(static_cast<int>(cell));
            links[rank].weights.push_back(weight);
            diagonal_[cell] += weight;
        } else if (cell != farCell) {
            couplings.addEdge(cell, farCell, weight);
            diagonal_[cell] += weight;
            diagonal_[farCell] += weight;
        }
    }
    for (auto& [rank, link] : links) {
        ranks_.halo.partners.push_back({rank, UPstream::msgType(), 0, 0});
        couplings.links.push_back(std::move(link));
    }
}

} // namespace vofcheck
