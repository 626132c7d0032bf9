#pragma once

#include "reference/fused/Pool.hpp"

namespace vofcheck {

/// A symmetric tensor in each lane.
template <class Values>
struct TensorsOf {
    bool isLike(const TensorsOf& other) const {
        return isAlike(diagonal, other.diagonal, diagonal.x) && isAlike(across, other.across, diagonal.x);
    }

    [[gnu::always_inline]] TripleOf<Values> times(const TripleOf<Values>& vectors) const {
        return {diagonal.x * vectors.x + across.z * vectors.y + across.y * vectors.z,
                across.z * vectors.x + diagonal.y * vectors.y + across.x * vectors.z,
                across.y * vectors.x + across.x * vectors.y + diagonal.z * vectors.z};
    }

    TripleOf<Values> diagonal;
    TripleOf<Values> across; ///< yz, xz and xy.
};
using Tensors = TensorsOf<Quad>;

[[gnu::always_inline]] inline TensorsOf<Octet> joined(const Tensors& low, const Tensors& high) {
    return {joined(low.diagonal, high.diagonal), joined(low.across, high.across)};
}

} // namespace vofcheck
