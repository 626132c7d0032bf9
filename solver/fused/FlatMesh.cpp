#include "fused/FlatMesh.hpp"

#include "processorFvPatch.H"

#include <numeric>

namespace vofcheck {

using namespace Foam;

namespace {

/// Sorts by counting. Returns the place of each item, and sets `start` to the first place of each key.
std::vector<label> placesByKey(const std::vector<label>& keys, label nKeys, std::vector<label>& start) {
    start.assign(nKeys + 1, 0);
    for (const label key : keys) {
        ++start[key + 1];
    }
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<label> next(start);
    std::vector<label> places(keys.size());
    std::transform(keys.begin(), keys.end(), places.begin(), [&](label key) { return next[key]++; });
    return places;
}

} // namespace

FlatMesh::FlatMesh(const fvMesh& grid, const FaceSplitting& splitting)
    : mesh(grid), nCells(grid.nCells()), nInternal(grid.nInternalFaces()), nFaces(nInternal), nSlots(nCells) {
    forAll(mesh.boundary(), index) {
        (mesh.boundary()[index].coupled() ? processorPatches : physicalPatches).push_back(index);
    }
    sortFaces();
    viewFaces(weight, mesh.weights());
    viewFaces(area, mesh.Sf());
    viewFaces(size, mesh.magSf());
    viewFaces(coefficient, splitting.coefficient);
    viewFaces(correction, splitting.correction);
    isSkewRow.assign((nCells + lanes - 1) / lanes, 0);
    for (label face = 0; face < nFaces; ++face) {
        if (isSkew(face)) {
            isSkewRow[owner[face] / lanes] = 1;
            isSkewRow[(neighbour[face] < nCells ? neighbour[face] : owner[face]) / lanes] = 1;
        }
    }
    isOrthogonal = returnReduce(std::count(isSkewRow.begin(), isSkewRow.end(), 1) == 0, andOp<bool>());
    for (label cell = nCells / lanes * lanes; cell < nCells; ++cell) {
        lastCells.at[cell % lanes] = cell;
    }
}

void FlatMesh::sortFaces() {
    std::vector<label> near(mesh.faceOwner().begin(), mesh.faceOwner().begin() + nInternal);
    std::vector<label> far(mesh.faceNeighbour().begin(), mesh.faceNeighbour().end());
    halo.firstReceived = nCells;
    for (const label patch : processorPatches) {
        const auto& side = refCast<const processorFvPatch>(mesh.boundary()[patch]);
        halo.partners.push_back({side.neighbProcNo(), side.tag(), side.size(), side.size()});
        for (const label cell : side.faceCells()) {
            halo.sentPlaces.push_back(cell);
            near.push_back(cell);
            far.push_back(nSlots++);
            ++nFaces;
        }
    }
    place = placesByKey(near, nCells, start);
    hasMeshOrder = nFaces == nInternal && std::is_sorted(place.begin(), place.end());
    owner.resize(nFaces);
    neighbour.resize(nFaces);
    for (label face = 0; face < nFaces; ++face) {
        owner[place[face]] = near[face];
        neighbour[place[face]] = far[face];
    }
    const std::vector<label> lowerPlace = placesByKey(neighbour, nSlots, lowerStart_);
    lowerFaces_.resize(nFaces);
    for (label face = 0; face < nFaces; ++face) {
        lowerFaces_[lowerPlace[face]] = face;
    }
}

void FlatOutput::store() {
    if (flat_.hasMeshOrder) {
        return;
    }
    scalarField& values = field_.primitiveFieldRef();
    forAll(values, face) {
        values[face] = copy_[flat_.place[face]];
    }
    auto& patches = field_.boundaryFieldRef();
    flat_.forEachProcessorFace([&](label face, label patch, label i) { patches[patch][i] = copy_[face]; });
}

std::string schemeText(const fvMesh& mesh, compat::Term term, const word& name) {
    std::string text;
    for (const token& each : static_cast<const tokenList&>(compat::scheme(mesh, term, name))) {
        OStringStream printed;
        printed << each;
        text += (text.empty() ? "" : " ") + printed.str();
    }
    return text;
}

bool hasLimitedConvection(const fvMesh& mesh) {
    return schemeText(mesh, compat::Term::div, "div(rhoPhi,U)") == "Gauss limitedLinearV 1";
}

bool hasLeastSquaresGradient(const fvMesh& mesh, const word& field) {
    return schemeText(mesh, compat::Term::grad, "grad(" + field + ')') == "pointCellsLeastSquares";
}

bool hasGaussGradient(const fvMesh& mesh, const word& field) {
    return schemeText(mesh, compat::Term::grad, "grad(" + field + ')') == "Gauss linear";
}

} // namespace vofcheck
