#pragma once

#include "compat/RankSwap.hpp"
#include "correction/FaceSplitting.hpp"
#include "fused/Columns.hpp"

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

/// The mesh as plain arrays, for loops that do several operators in one pass. Processor faces stand among the internal
/// faces, and their far cells follow the real cells as ghosts, so that one loop serves serial and parallel runs.
///
/// Faces are sorted by their owner, which is the lower cell. A loop over the cells and their own faces has therefore
/// met all faces of a cell when it leaves it, and can finish that cell in the same pass.
class FlatMesh {
public:
    FlatMesh(const Foam::fvMesh& grid, const FaceSplitting& splitting);

    /// Fills the ghost cells from their ranks, in one message for all columns.
    template <int N>
    void exchange(const Columns<N>& columns) const {
        std::vector<scalar> sent;
        for (const label cell : halo.sentPlaces) {
            for (int column = 0; column < N; ++column) {
                sent.push_back(columns[column][cell]);
            }
        }
        std::vector<scalar> received(sent.size());
        halo.swap(sent.data(), received.data(), N);
        for (std::size_t i = 0; i < received.size(); ++i) {
            columns[i % N][nCells + i / N] = received[i];
        }
    }

    template <class T>
    void viewCells(FlatView<T>& view, const Foam::Field<T>& cells) const {
        view.data = cells.cdata();
        if (Foam::Pstream::parRun()) {
            view.copy.setSize(nSlots);
            std::copy(cells.begin(), cells.end(), view.copy.begin());
            halo.exchange(view.copy.data());
            view.data = view.copy.cdata();
        }
    }

    template <class T>
    void viewFaces(FlatView<T>& view, const compat::FaceField<T>& field) const {
        view.data = field.primitiveField().cdata();
        if (!hasMeshOrder) {
            view.copy.setSize(nFaces);
            for (label face = 0; face < nInternal; ++face) {
                view.copy[place[face]] = view.data[face];
            }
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
                visit(place[face++], patch, i);
            }
        }
    }

    /// Calls visit(flat face, cell or ghost across it).
    template <class Visit>
    void forEachFaceOf(label cell, Visit visit) const {
        for (label entry = lowerStart_[cell]; entry < lowerStart_[cell + 1]; ++entry) {
            visit(lowerFaces_[entry], owner[lowerFaces_[entry]]);
        }
        for (label face = start[cell]; face < start[cell + 1]; ++face) {
            visit(face, neighbour[face]);
        }
    }

    /// Whether the face's correction is more than round-off.
    bool isSkew(label face) const { return magSqr(correction[face]) > 1e-24; }

    const Foam::fvMesh& mesh;
    label nCells;
    label nInternal;
    label nFaces; ///< Internal and processor faces.
    label nSlots; ///< Cells and ghosts.
    std::vector<label> physicalPatches;
    std::vector<label> processorPatches;
    RankSwap halo;
    std::vector<label> start; ///< Of each cell's own faces.
    std::vector<label> owner;
    std::vector<label> neighbour;
    std::vector<label> place; ///< The flat face of each internal face, and then of each processor face.
    bool hasMeshOrder = true; ///< There are only internal faces, and each keeps its place.
    FlatView<scalar> weight;
    FlatView<Foam::vector> area;
    FlatView<scalar> size;
    FlatView<scalar> coefficient;
    FlatView<Foam::vector> correction;
    std::vector<char> isSkewRow; ///< Per four cells: one has a skew face, and so needs a gradient for the correction.
    bool isOrthogonal = false;   ///< No rank has such a row.
    Picked lastCells;            ///< Those that fill no row.

private:
    void sortFaces();

    std::vector<label> lowerStart_;
    std::vector<label> lowerFaces_; ///< By cell, the faces that it does not own.
};

/// Where a loop writes a face field in FlatMesh order. In a serial run that is the field itself.
class FlatOutput {
public:
    FlatOutput(const FlatMesh& flat, Foam::surfaceScalarField& field)
        : flat_(flat), field_(field), copy_(flat.hasMeshOrder ? 0 : flat.nFaces) {}

    scalar* data() { return flat_.hasMeshOrder ? field_.primitiveFieldRef().data() : copy_.data(); }

    /// Brings what was written to the field's internal and processor faces.
    void store();

private:
    const FlatMesh& flat_;
    Foam::surfaceScalarField& field_;
    scalarField copy_;
};

/// The scheme that fvSchemes gives a term, as words joined by single spaces.
std::string schemeText(const Foam::fvMesh& mesh, compat::Term term, const Foam::word& name);

/// Whether momentum is convected by the one limited scheme that the fused loops do.
bool hasLimitedConvection(const Foam::fvMesh& mesh);

/// The two gradients that the fused loops do themselves: Gauss linear, and pointCellsLeastSquares.
bool hasGaussGradient(const Foam::fvMesh& mesh, const Foam::word& field);
bool hasLeastSquaresGradient(const Foam::fvMesh& mesh, const Foam::word& field);

} // namespace vofcheck
