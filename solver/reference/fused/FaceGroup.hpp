#pragma once

#include "reference/fused/Items.hpp"
#include "reference/fused/Pool.hpp"

namespace vofcheck {

/// Four faces of a FlatMesh. Two groups make a pair if the rows of cells of the second continue those of the first,
/// and both are full, of one shape, and without a skew face.
struct FaceGroup {
    static constexpr std::uint32_t oblique = 3;

    bool isSkew() const { return skew != Picked::none; }

    Picked faces;
    label near; ///< The first cell of a row, or else the place of the group's cells in a list.
    label far;
    std::uint32_t shape : 29;
    std::uint32_t opensPair : 1; ///< With the next group.
    std::uint32_t axis : 2;      ///< The one along which all its faces look, or else `oblique`.
    label skew;                  ///< Its place among the groups that have a skew face, or else Picked::none.
};

/// Zero in a lane without a face.
struct FaceShape {
    bool isLike(const FaceShape& other) const {
        return isAlike(weight, other.weight, weight) && isAlike(coefficient, other.coefficient, coefficient) &&
               isAlike(area, other.area, size);
    }

    Quad weight;
    Quad coefficient;
    Quad size;
    Triple area;
};

/// The shape of a group, or the one that both groups of a pair have. Each part is read only where a loop uses it.
template <class Values>
struct ShapeOf {
    [[gnu::always_inline]] Values weight() const { return repeated(shape.weight); }
    [[gnu::always_inline]] Values coefficient() const { return repeated(shape.coefficient); }
    [[gnu::always_inline]] Values size() const { return repeated(shape.size); }
    [[gnu::always_inline]] TripleOf<Values> area() const {
        return {repeated(shape.area.x), repeated(shape.area.y), repeated(shape.area.z)};
    }

    [[gnu::always_inline]] static Values repeated(const Quad& four) {
        if constexpr (isOctet<Values>) {
            return pick<0, 1, 2, 3, 0, 1, 2, 3>(four, four);
        } else {
            return four;
        }
    }

    const FaceShape& shape;
};

struct FaceGeometry {
    Pool<FaceShape> shapes;
    std::vector<Triple> corrections; ///< This and the next are by skew group.
    Quads weights;
};

/// A group, or a pair of groups, as a loop meets it.
template <class Lanes>
struct GroupedFaces {
    using Values = Lanes;

    /// Then the area's component along the axis is the size, and the loops leave out the two that are zero.
    [[gnu::always_inline]] bool isAligned() const { return group->axis != FaceGroup::oblique; }
    [[gnu::always_inline]] int axis() const { return group->axis; }
    [[gnu::always_inline]] bool isSkew() const { return !isOctet<Values> && group->isSkew(); }

    /// A pair's is one that the mesh repeats, and so is in the cache.
    [[gnu::always_inline]] ShapeOf<Values> shape() const {
        return {isOctet<Values> ? geometry.shapes.at(group->shape) : geometry.shapes[group->shape]};
    }

    /// The part of skew faces' unit normals that the coefficients leave out.
    [[gnu::always_inline]] TripleOf<Values> correction() const {
        readAhead(groupsAhead, geometry.corrections.data() + group->skew);
        return byQuads<Values>([this](int half)
                                   __attribute__((always_inline)) { return geometry.corrections[group[half].skew]; });
    }

    /// The same as the shape's, for a loop over skew faces that needs nothing else of that.
    [[gnu::always_inline]] Values skewWeight() const { return amongSkew().of(geometry.weights.numbers()); }

    /// The faces' place in an array that has a Quad for each group, or for each skew group.
    [[gnu::always_inline]] LeadingRowOf<Values> amongAll() const { return {{index * lanes}}; }
    [[gnu::always_inline]] LeadingRowOf<Values> amongSkew() const { return {{std::ptrdiff_t(group->skew) * lanes}}; }

    /// For arrays in the order of the FlatMesh.
    [[gnu::always_inline]] Values of(const scalar* values) const {
        return byQuads<Values>([&](int half) __attribute__((always_inline)) {
            return isOctet<Values> ? group[half].faces.allOf(values) : group->faces.of(values);
        });
    }

    [[gnu::always_inline]] void set(scalar* values, const Values& to) const {
        forEachQuad(
            to, [&](int half, const Quad& four) __attribute__((always_inline)) {
                isOctet<Values> ? group[half].faces.setAll(values, four) : group->faces.set(values, four);
            });
    }

    /// Asks for as many values of such arrays as these faces have, from those that the next block of cells will need.
    template <class... T>
    [[gnu::always_inline]] void askAhead(const T*... values) const {
        readAhead(index * lanes + lead, values...);
    }

    const FaceGeometry& geometry;
    const FaceGroup* group;
    std::ptrdiff_t index; ///< Of the first group.
    std::ptrdiff_t lead;  ///< From the place of its Quad to that of the faces that it asks for.
};

} // namespace vofcheck
