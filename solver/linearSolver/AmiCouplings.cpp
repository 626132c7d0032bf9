#include "linearSolver/AmiCouplings.hpp"

#ifdef OPENFOAM
#include "PstreamBuffers.H"
#include "cyclicAMILduInterface.H"
#include "globalIndex.H"
#endif

namespace vofcheck {

using namespace Foam;

#ifdef OPENFOAM

namespace {

void addOverlaps(const lduMatrix::solver& host, label patch, const globalIndex& numbering,
                 std::vector<AmiCoupling>& couplings) {
    const lduInterface& side = host.interfaces()[patch].interface();
    const auto& ami = dynamic_cast<const cyclicAMILduInterface&>(side);
    if (!ami.owner()) {
        return;
    }
    labelList across(host.interfaces()[ami.neighbPatchID()].interface().faceCells());
    for (label& cell : across) {
        cell = numbering.toGlobal(cell);
    }
    if (ami.AMI().singlePatchProc() == -1) {
        ami.AMI().tgtMap().distribute(across);
    }
    const labelListList& overlaps = ami.AMI().srcAddress();
    forAll(overlaps, face) {
        forAll(overlaps[face], i) {
            const label number = across[overlaps[face][i]];
            const label rank = numbering.whichProcID(number);
            couplings.push_back({side.faceCells()[face], static_cast<int>(rank), numbering.toLocal(rank, number),
                                 host.interfaceBouCoeffs()[patch][face] * ami.AMI().srcWeights()[face][i]});
        }
    }
}

/// Those that other ranks own. A lower rank's come before this rank's own, and a higher rank's after them.
std::vector<AmiCoupling> withOthers(const std::vector<AmiCoupling>& own) {
    List<DynamicList<double>> parcels(Pstream::nProcs());
    for (const AmiCoupling& each : own) {
        if (each.farRank != Pstream::myProcNo()) {
            parcels[each.farRank].append(static_cast<double>(each.farCell));
            parcels[each.farRank].append(each.coefficient);
        }
    }
    PstreamBuffers buffers(Pstream::commsTypes::nonBlocking);
    forAll(parcels, rank) {
        if (!parcels[rank].empty()) {
            UOPstream stream(static_cast<int>(rank), buffers);
            stream << List<double>(parcels[rank]);
        }
    }
    labelList sizes;
    buffers.finishedSends(sizes);
    std::vector<AmiCoupling> all;
    for (int rank = 0; rank < sizes.size(); ++rank) {
        if (rank == Pstream::myProcNo()) {
            all.insert(all.end(), own.begin(), own.end());
        } else if (sizes[rank] > 0) {
            UIPstream stream(rank, buffers);
            const List<double> numbers(stream);
            for (label i = 0; i < numbers.size(); i += 2) {
                all.push_back({static_cast<label>(numbers[i]), rank, -1, numbers[i + 1]});
            }
        }
    }
    return all;
}

} // namespace

bool isAmi(const lduInterface& side) {
    return dynamic_cast<const cyclicAMILduInterface*>(&side) != nullptr;
}

std::vector<AmiCoupling> amiCouplingsOf(const lduMatrix::solver& host) {
    const globalIndex numbering(host.matrix().diag().size());
    std::vector<AmiCoupling> own;
    forAll(host.interfaces(), patch) {
        if (host.interfaces().set(patch) && isAmi(host.interfaces()[patch].interface())) {
            addOverlaps(host, patch, numbering, own);
        }
    }
    return Pstream::parRun() ? withOthers(own) : own;
}

#else

bool isAmi(const lduInterface& /*side*/) {
    return false;
}

std::vector<AmiCoupling> amiCouplingsOf(const lduMatrix::solver& /*host*/) {
    return {};
}

#endif

} // namespace vofcheck
