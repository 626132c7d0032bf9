#include "tools/Part.hpp"

#include "OFstream.H"
#include "cyclicPolyPatch.H"
#include "regionSplit.H"

namespace vofcheck {

using namespace Foam;

namespace {

template <class Content>
void writeMeshFile(const fvMesh& mesh, const char* name, const char* type, const Content& content) {
    OFstream file(mesh.time().path() / "constant/polyMesh" / name);
    file.precision(17);
    file << "FoamFile { version 2.0; format ascii; class " << type << "; object " << name << "; }\n" << content << endl;
    if (!file.good()) {
        FatalErrorInFunction << "Cannot write " << file.name() << exit(FatalError);
    }
}

} // namespace

// Cells and faces keep their order, so the part is numbered as OpenFOAM needs.
void writePartWith(const fvMesh& mesh, label cell) {
    const regionSplit regions(mesh);
    labelList cellNumber(mesh.nCells(), -1);
    label cells = 0;
    forAll(cellNumber, each) {
        cellNumber[each] = regions[each] == regions[cell] ? cells++ : -1;
    }

    labelList pointNumber(mesh.nPoints(), -1);
    DynamicList<point> points;
    DynamicList<face> faces;
    DynamicList<label> owner;
    DynamicList<label> neighbour;
    const auto addFaces = [&](label first, label count) {
        for (label index = first; index < first + count; ++index) {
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
            }
        }
    };
    addFaces(0, mesh.nInternalFaces());

    OStringStream patches;
    patches << mesh.boundaryMesh().size() << "\n(\n";
    for (const polyPatch& patch : mesh.boundaryMesh()) {
        const label start = faces.size();
        addFaces(patch.start(), patch.size());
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

} // namespace vofcheck
