#pragma once

#include "fused/Items.hpp"
#include "fused/Pool.hpp"

namespace vofcheck {

/// Zero in a lane without a face.
struct FaceShape {
    bool isLike(const FaceShape& other) const {
        return isAlike(weight, other.weight, weight) && isAlike(coefficient, other.coefficient, coefficient) &&
               isAlike(area, other.area, size);
    }

    /// Then the area's component along the axis is the size, and the loops leave out the two that are zero.
    bool isAligned() const { return axis < 3; }

    Quad weight;
    Quad coefficient;
    Quad size;
    Triple area;
    int axis; ///< The one along which all four faces look, if there is one.
};

/// Four faces of a FlatMesh.
struct FaceGroup : Picked {
    bool isSkew() const { return skew != none; }

    label near; ///< The first cell of a row, or else the place of the group's cells in a list.
    label far;
    label shape;
    label skew; ///< Its place among the groups that have a skew face, or else `none`.
};

/// A group as a loop meets it.
struct GroupedFaces : FaceGroup {
    /// Asks for as many values of arrays in the order of the FlatMesh as a group has, from those of the next block.
    template <class... T>
    [[gnu::always_inline]] void askAhead(const T*... values) const {
        readAhead(index * lanes + lead, values...);
    }

    std::ptrdiff_t index; ///< Among all groups.
    std::ptrdiff_t lead;
    const FaceShape& geometry;
};

} // namespace vofcheck
