#include "fused/GradientStencil.hpp"

#include "compat/MeshState.hpp"

#include <map>

namespace vofcheck {

using namespace Foam;

const GradientStencil& GradientStencil::of(const FlatMesh& flat, bool isLeastSquares, bool allRows) {
    auto& stencil = registeredState<GradientStencil>(
        flat.mesh, isLeastSquares ? "vofcheckLeastSquares" : "vofcheckGauss", flat, isLeastSquares, allRows);
    if (allRows && !stencil.hasAllRows_) {
        stencil = GradientStencil(flat, isLeastSquares, true);
    }
    return stencil;
}

GradientStencil::GradientStencil(const FlatMesh& flat, bool isLeastSquares, bool allRows)
    : rows((flat.nCells + lanes - 1) / lanes), cells_(flat.nCells), hasAllRows_(allRows || isLeastSquares),
      lastCells_(flat.lastCells) {
    if (isLeastSquares) {
        addLeastSquares(flat.mesh);
    } else {
        addGauss(flat);
    }
    start_.push_back({static_cast<label>(entries_.size()), 0, 0});
    entries_.shrink_to_fit();
    weights_.shrink();
}

// Terms whose slots lie equally far from their cells make a consecutive entry.
void GradientStencil::addRow(std::vector<Term>& terms) {
    const auto distanceOf = [](const Term& term) { return term.slot - term.cell; };
    std::sort(terms.begin(), terms.end(), [&](const Term& a, const Term& b) {
        return std::pair(distanceOf(b), a.cell) < std::pair(distanceOf(a), b.cell);
    });
    Starts start{static_cast<label>(entries_.size()), 0, 0};
    std::vector<Term> inner;
    std::vector<Term> outer;
    for (auto from = terms.begin(), to = from; from != terms.end(); from = to) {
        // Two faces between the same cells give two terms, which cannot share a lane.
        for (++to; to != terms.end() && distanceOf(*to) == distanceOf(*from) && to->cell != (to - 1)->cell;) {
            ++to;
        }
        const label first = from->slot - from->cell % lanes;
        if (to - from > 1 && first >= 0 && first + lanes <= innerSlots) {
            Weights four{};
            std::for_each(from, to, [&](const Term& term) { four.values.setLane(term.cell % lanes, term.weight); });
            entries_.push_back({first, weights_.add(four)});
        } else {
            std::for_each(from, to,
                          [&](const Term& term) { (term.slot < innerSlots ? inner : outer).push_back(term); });
        }
    }
    start.picked = static_cast<label>(entries_.size());
    addPicked(inner, 0);
    start.outer = static_cast<label>(entries_.size());
    addPicked(outer, innerSlots);
    start_.push_back(start);
    for (const Term& term : terms) {
        if (term.slot >= cells_) {
            readersOf[term.slot - cells_].push_back(term.cell);
        }
    }
    terms.clear();
}

void GradientStencil::addPicked(const std::vector<Term>& terms, label firstSlot) {
    std::array<std::size_t, lanes> counts{};
    std::vector<Weights> weights;
    const std::size_t first = picked_.size();
    for (const Term& term : terms) {
        const label lane = term.cell % lanes;
        const std::size_t index = counts[lane]++;
        if (index == weights.size()) {
            weights.emplace_back();
            picked_.emplace_back();
        }
        weights[index].values.setLane(lane, term.weight);
        picked_[first + index].at[lane] = term.slot - firstSlot;
    }
    for (std::size_t index = 0; index < weights.size(); ++index) {
        entries_.push_back({static_cast<label>(first + index), weights_.add(weights[index])});
    }
}

void GradientStencil::addGauss(const FlatMesh& flat) {
    slots = innerSlots = flat.nSlots;
    std::multimap<label, Term> onPatches;
    const scalarField& volume = flat.mesh.V();
    for (const label index : flat.physicalPatches) {
        const fvPatch& patch = flat.mesh.boundary()[index];
        forAll(patch, i) {
            const label cell = patch.faceCells()[i];
            onPatches.emplace(cell, Term{cell, slots++, patch.Sf()[i] / volume[cell]});
        }
    }
    readersOf.resize(slots - cells_);
    std::vector<Term> terms;
    for (label row = 0; row < rows; ++row) {
        const label end = min((row + 1) * lanes, cells_);
        for (label cell = row * lanes; cell < end && (hasAllRows_ || flat.isSkewRow[row] != 0); ++cell) {
            flat.forEachFaceOf(cell, [&](label face, label other) {
                const scalar share = flat.owner[face] == cell ? 1 - flat.weight[face] : -flat.weight[face];
                terms.push_back({cell, other, share / volume[cell] * flat.area[face]});
            });
            for (auto [each, last] = onPatches.equal_range(cell); each != last; ++each) {
                terms.push_back(each->second);
            }
        }
        addRow(terms);
    }
}

// Each difference counts by the inverse square of its distance. A direction that the mesh does not resolve is given a
// unit weight of its own, which keeps the system regular.
void GradientStencil::addLeastSquares(const fvMesh& mesh) {
    neighbours = &geometricState<PointNeighbours>(mesh);
    slots = innerSlots = neighbours->slots();
    readersOf.resize(slots - cells_);
    const auto flatAlong = [&](direction axis) { return mesh.geometricD()[axis] > 0 ? scalar(0) : scalar(1); };
    const symmTensor unresolved(flatAlong(0), 0, 0, flatAlong(1), 0, flatAlong(2));
    std::vector<Term> terms;
    for (label cell = 0; cell < cells_; ++cell) {
        const std::size_t first = terms.size();
        symmTensor spread(unresolved);
        for (const label slot : neighbours->around(cell)) {
            const vector way = neighbours->centres[slot] - neighbours->centres[cell];
            spread += sqr(way) / magSqr(way);
            terms.push_back({cell, slot, way / magSqr(way)});
        }
        const symmTensor inverse = inv(spread) - unresolved;
        for (std::size_t index = first; index < terms.size(); ++index) {
            terms[index].weight = inverse & terms[index].weight;
        }
        if ((cell + 1) % lanes == 0 || cell + 1 == cells_) {
            addRow(terms);
        }
    }
}

} // namespace vofcheck
