#include "fused/FlatMesh.hpp"

#include "fvcGrad.H"

namespace vofcheck {

using namespace Foam;

FlatMesh::FlatMesh(const fvMesh& grid, const FaceSplitting& splitting)
    : mesh(grid), nCells(grid.nCells()), nInternal(grid.nInternalFaces()), nFaces(nInternal), nSlots(nCells),
      owner(grid.owner()), neighbour(grid.neighbour()), inverseVolume(1.0 / compat::volumes(grid)) {
    forAll(mesh.boundary(), index) {
        const fvPatch& patch = mesh.boundary()[index];
        if (patch.coupled()) {
            processorPatches.push_back(index);
            nFaces += patch.size();
        } else {
            physicalPatches.push_back(index);
        }
    }
    owner.setSize(nFaces);
    neighbour.setSize(nFaces);
    forEachProcessorFace([this](label face, label patch, label i) {
        owner[face] = mesh.boundary()[patch].faceCells()[i];
        neighbour[face] = nSlots++;
    });
    viewFaces(weight, mesh.weights());
    viewFaces(area, mesh.Sf());
    viewFaces(areaSize, mesh.magSf());
    viewFaces(coefficient, splitting.coefficient);
    viewFaces(correction, splitting.correction);
    constexpr scalar roundOff = 1e-12;
    isOrthogonal = returnReduce(
        std::all_of(correction.data, correction.data + nFaces, [](const vector& each) { return mag(each) < roundOff; }),
        andOp<bool>());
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

template <class T>
CellGradient<T>::CellGradient(const FlatMesh& flat, const CellField& field)
    : flat_(flat), field_(field),
      isGauss_(schemeText(flat.mesh, compat::Term::grad, "grad(" + field.name() + ')') == "Gauss linear") {}

template <class T>
void CellGradient<T>::update(const FlatView<T>& cells) {
    if (isGauss_) {
        const auto& boundary = field_.boundaryField();
        flat_.gaussGradient(
            cells, [&](label patch, label i) { return boundary[patch][i]; }, values);
        return;
    }
    const auto general = fvc::grad(field_);
    values.setSize(flat_.nSlots);
    std::copy_n(general().primitiveField().cdata(), flat_.nCells, values.begin());
    flat_.exchange(values);
}

template class CellGradient<scalar>;
template class CellGradient<vector>;

} // namespace vofcheck
