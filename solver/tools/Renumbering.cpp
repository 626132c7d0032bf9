#include "tools/Renumbering.hpp"

#include "IFstream.H"
#include "OFstream.H"
#include "cyclicPolyPatch.H"
#include "regionSplit.H"

#include <numeric>
#include <random>

namespace vofcheck {

using namespace Foam;

namespace {

/// The file that holds the new number of each cell.
constexpr const char* shuffledCells = "shuffledCells";

template <class Content>
void writeMeshFile(const fvMesh& mesh, const char* name, const char* type, const Content& content) {
    OFstream file(mesh.time().path() / "constant/polyMesh" / name);
    file.precision(17);
    file << "FoamFile { version 2.0; format ascii; class " << type << "; object " << name << "; }\n" << content << endl;
    if (!file.good()) {
        FatalErrorInFunction << "Cannot write " << file.name() << exit(FatalError);
    }
}

/// The internal faces, by the lower and then the higher number of their cells, as OpenFOAM needs them.
labelList internalFaceOrder(const fvMesh& mesh, const labelList& cellNumber) {
    labelList order(mesh.nInternalFaces());
    std::iota(order.begin(), order.end(), 0);
    const auto cellsOf = [&](label index) -> std::pair<label, label> {
        return std::minmax(cellNumber[mesh.faceOwner()[index]], cellNumber[mesh.faceNeighbour()[index]]);
    };
    std::stable_sort(order.begin(), order.end(), [&](label a, label b) { return cellsOf(a) < cellsOf(b); });
    return order;
}

/// Writes the mesh with each cell under its new number. Cells numbered -1 are left out.
void writeRenumbered(const fvMesh& mesh, const labelList& cellNumber) {
    labelList pointNumber(mesh.nPoints(), -1);
    DynamicList<point> points;
    DynamicList<face> faces;
    DynamicList<label> owner;
    DynamicList<label> neighbour;
    const auto addFaces = [&](const labelList& indices) {
        for (const label index : indices) {
            if (cellNumber[mesh.faceOwner()[index]] < 0) {
                continue;
            }
            face corners(mesh.faces()[index]);
            for (label& corner : corners) {
                if (pointNumber[corner] < 0) {
                    pointNumber[corner] = points.size();
                    points.append(mesh.points()[corner]);
                }
                corner = pointNumber[corner];
            }
            faces.append(corners);
            owner.append(cellNumber[mesh.faceOwner()[index]]);
            if (mesh.isInternalFace(index)) {
                neighbour.append(cellNumber[mesh.faceNeighbour()[index]]);
                if (neighbour.last() < owner.last()) {
                    std::swap(owner.last(), neighbour.last());
                    faces.last() = corners.reverseFace();
                }
            }
        }
    };
    addFaces(internalFaceOrder(mesh, cellNumber));

    OStringStream patches;
    patches << mesh.boundaryMesh().size() << "\n(\n";
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        const label start = faces.size();
        labelList indices(patch.size());
        std::iota(indices.begin(), indices.end(), patch.start());
        addFaces(indices);
        patches << patch.name() << " { type " << patch.type() << "; nFaces " << faces.size() - start << "; startFace "
                << start << "; ";
        if (const auto* cyclic = dynamic_cast<const cyclicPolyPatch*>(&patch)) {
            patches << "neighbourPatch " << mesh.boundaryMesh()[compat::otherSide(*cyclic)].name() << "; ";
        }
        patches << "}\n";
    }
    patches << ")\n";

    writeMeshFile(mesh, "points", "vectorField", List<point>(points));
    writeMeshFile(mesh, "faces", "faceList", faceList(faces));
    writeMeshFile(mesh, "owner", "labelList", labelList(owner));
    writeMeshFile(mesh, "neighbour", "labelList", labelList(neighbour));
    writeMeshFile(mesh, "boundary", "polyBoundaryMesh", patches.str().c_str());
}

} // namespace

void writePartWith(const fvMesh& mesh, label cell) {
    const regionSplit regions(mesh);
    labelList cellNumber(mesh.nCells(), -1);
    label cells = 0;
    forAll(cellNumber, each) {
        cellNumber[each] = regions[each] == regions[cell] ? cells++ : -1;
    }
    writeRenumbered(mesh, cellNumber);
}

void writeShuffled(const fvMesh& mesh) {
    labelList cellNumber(mesh.nCells());
    std::iota(cellNumber.begin(), cellNumber.end(), 0);
    // std::shuffle differs between libraries; the engine's numbers do not.
    std::minstd_rand random(mesh.nCells());
    for (label last = mesh.nCells() - 1; last > 0; --last) {
        std::swap(cellNumber[last], cellNumber[static_cast<label>(random() % (last + 1))]);
    }
    writeRenumbered(mesh, cellNumber);
    writeMeshFile(mesh, shuffledCells, "labelList", cellNumber);
}

labelList cellsInFirstOrder(const fvMesh& mesh) {
    labelList cells(mesh.nCells());
    std::iota(cells.begin(), cells.end(), 0);
    if (IFstream file(mesh.time().path() / "constant/polyMesh" / shuffledCells); file.good()) {
        const token header(file);
        const dictionary facts(file);
        file >> cells;
    }
    return cells;
}

} // namespace vofcheck
