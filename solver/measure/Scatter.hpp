#pragma once

#include "measure/Shape.hpp"

#include <array>

namespace vofcheck {

/// Four equal ellipsoids in the unit box, each at a random place near its own corner, and turned at random.
class Scatter {
public:
    /// `dict` has their `radii` and a `seed`. `resolved` is as for Shapes.
    Scatter(const Foam::dictionary& dict, const Foam::vector& resolved);

    /// As Shape::level, with a steepness of 1.
    scalar level(const Foam::point& x) const;

    /// Where the ray from the nearest centre through x meets the surface.
    scalar curvature(const Foam::point& x) const;

private:
    /// (x - centre).form (x - centre) is 1 on its surface.
    struct Body {
        Foam::point centre;
        Foam::tensor form;

        scalar square(const Foam::point& x) const { return (x - centre) & (form & (x - centre)); }
    };

    const Body& nearest(const Foam::point& x) const;

    std::array<Body, 4> bodies_;
    scalar leastRadius_;
};

} // namespace vofcheck
