#pragma once

#include "correction/FaceSplitting.hpp"
#include "syncTools.H"

#include <algorithm>
#include <vector>

namespace vofcheck {

/// Read access to values in FlatMesh order. In a serial run it points into the field; otherwise it holds a copy.
template <class T>
struct FlatView {
    const T& operator[](label index) const { return data[index]; }
    const T* data = nullptr;
    Foam::Field<T> copy;
};

/// The mesh as plain arrays, for loops that do several operators in one pass. Processor faces follow the internal
/// faces and their far cells follow the real cells as ghosts, so that one loop serves serial and parallel runs.
class FlatMesh {
public:
    FlatMesh(const Foam::fvMesh& grid, const FaceSplitting& splitting);

    /// Fills the ghost cells from their ranks.
    template <class T>
    void exchange(Foam::Field<T>& values) const {
        if (!Foam::Pstream::parRun()) {
            return;
        }
        Foam::List<T> boundary(mesh.nFaces() - nInternal, T(Foam::Zero));
        forEachProcessorFace(
            [&](label face, label patch, label i) { boundary[boundaryIndex(patch, i)] = values[owner[face]]; });
        Foam::syncTools::swapBoundaryFaceList(mesh, boundary);
        forEachProcessorFace(
            [&](label face, label patch, label i) { values[neighbour[face]] = boundary[boundaryIndex(patch, i)]; });
    }

    template <class T>
    void viewCells(FlatView<T>& view, const Foam::Field<T>& cells) const {
        view.data = cells.cdata();
        if (Foam::Pstream::parRun()) {
            view.copy.setSize(nSlots);
            std::copy(cells.begin(), cells.end(), view.copy.begin());
            exchange(view.copy);
            view.data = view.copy.cdata();
        }
    }

    template <class T>
    void viewFaces(FlatView<T>& view, const compat::FaceField<T>& field) const {
        view.data = field.primitiveField().cdata();
        if (nFaces > nInternal) {
            view.copy.setSize(nFaces);
            std::copy_n(view.data, nInternal, view.copy.begin());
            forEachProcessorFace(
                [&](label face, label patch, label i) { view.copy[face] = field.boundaryField()[patch][i]; });
            view.data = view.copy.cdata();
        }
    }

    /// Calls visit(flat face, patch, index in the patch).
    template <class Visit>
    void forEachProcessorFace(Visit visit) const {
        label face = nInternal;
        for (const label patch : processorPatches) {
            forAll(mesh.boundary()[patch], i) {
                visit(face++, patch, i);
            }
        }
    }

    template <class Values>
    auto interpolate(const Values& values, label face) const {
        const auto& far = values[neighbour[face]];
        return weight[face] * (values[owner[face]] - far) + far;
    }

    /// The Gauss linear gradient, with ghosts. boundaryValue(patch, index) gives the value on a physical face.
    /// It sums differences from the cell's own value, which is the same on a closed cell and has less round-off.
    template <class T, class Gradient, class BoundaryValue>
    void gaussGradient(const FlatView<T>& values, BoundaryValue boundaryValue, Foam::Field<Gradient>& gradient) const {
        gradient.setSize(nSlots);
        std::fill(gradient.begin(), gradient.end(), Gradient(Foam::Zero));
        for (label face = 0; face < nFaces; ++face) {
            const label near = owner[face];
            const label far = neighbour[face];
            const Gradient jump = area[face] * (values[far] - values[near]);
            const Gradient farShare = weight[face] * jump;
            gradient[near] += jump - farShare;
            gradient[far] += farShare;
        }
        for (const label patch : physicalPatches) {
            const Foam::labelUList& cells = mesh.boundary()[patch].faceCells();
            const Foam::vectorField& areas = mesh.boundary()[patch].Sf();
            forAll(cells, i) {
                gradient[cells[i]] += areas[i] * (boundaryValue(patch, i) - values[cells[i]]);
            }
        }
        for (label cell = 0; cell < nCells; ++cell) {
            gradient[cell] *= inverseVolume[cell];
        }
        exchange(gradient);
    }

    const Foam::fvMesh& mesh;
    label nCells;
    label nInternal;
    label nFaces; ///< Internal and processor faces.
    label nSlots; ///< Cells and ghosts.
    std::vector<label> physicalPatches;
    std::vector<label> processorPatches;
    Foam::labelList owner;
    Foam::labelList neighbour;
    scalarField inverseVolume;
    FlatView<scalar> weight;
    FlatView<Foam::vector> area;
    FlatView<scalar> areaSize;
    FlatView<scalar> coefficient;
    FlatView<Foam::vector> correction;
    bool isOrthogonal = false; ///< The correction is round-off on every face, so nothing needs its gradients.

private:
    label boundaryIndex(label patch, label index) const {
        return mesh.boundaryMesh()[patch].start() - nInternal + index;
    }
};

/// The scheme that fvSchemes gives a term, as words joined by single spaces.
std::string schemeText(const Foam::fvMesh& mesh, compat::Term term, const Foam::word& name);

/// The cell gradient of one field by the case's scheme: a flat loop for Gauss linear, OpenFOAM's for any other.
template <class T>
class CellGradient {
public:
    using Gradient = typename Foam::outerProduct<Foam::vector, T>::type;
    using CellField = compat::CellField<T>;

    CellGradient(const FlatMesh& flat, const CellField& field);

    /// From the field's cell values, given in `cells` too, and its boundary values.
    void update(const FlatView<T>& cells);

    bool isGauss() const { return isGauss_; }

    Foam::Field<Gradient> values;

private:
    const FlatMesh& flat_;
    const CellField& field_;
    bool isGauss_;
};

} // namespace vofcheck
