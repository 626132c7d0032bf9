#pragma once

#include "compat/Compat.hpp"
#include "lduMatrix.H"

#include <vector>

namespace vofcheck {

/// Where two faces of an AMI overlap.
struct AmiCoupling {
    label cell;
    int farRank;
    label farCell; ///< It is known only to the rank that has the owner side.
    double coefficient;
};

/// Only the openfoam.com line has such patches.
bool isAmi(const Foam::lduInterface& side);

/// Those with a cell of this rank, taken from the owner side alone, so that they are symmetric. Two ranks list the ones
/// that they share in the same order. Collective.
std::vector<AmiCoupling> amiCouplingsOf(const Foam::lduMatrix::solver& host);

} // namespace vofcheck
