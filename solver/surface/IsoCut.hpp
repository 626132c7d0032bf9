#pragma once

#include "surface/Filling.hpp"
#include "surface/Piece.hpp"

#include <vector>

namespace vofcheck::surface {

/// A cell with a value at each corner, cut where the values pass a level. They vary linearly along the edges, and the
/// water lies where they are low (Roenby, Bredmose and Jasak, R. Soc. Open Sci. 3, 2016).
class IsoCut {
public:
    /// Starts another cell. Its corners should be measured from a point inside it.
    void clear();

    /// Give each face's corners anticlockwise as seen from outside, and then end it.
    void addCorner(const Vector& place, double value) { corners_.push_back({place, value}); }
    void endFace();

    /// The level surface that has `share` of the cell behind it. There is none if all values are alike.
    Piece pieceHolding(double share, double tolerance);

private:
    struct Corner {
        Vector place;
        double value;
    };

    /// Some faces or parts of faces, as Gauss's theorem needs them.
    struct Skin {
        Vector area = Vector::Zero();
        double moment = 0; ///< The sum of area.x.
    };

    struct Face {
        std::size_t first;
        std::size_t end;
        double lowest;
        double highest;
        Skin whole;
        bool isFlat;
    };

    /// Where the surface crosses an edge, and how that point moves as the level rises.
    struct Crossing {
        Vector place;
        Vector pace;
    };

    static Skin skinOf(const std::vector<Vector>& polygon, bool isFlat);
    Skin cutFace(const Face& face, double level);
    Filling fillingAt(double level);

    std::vector<Corner> corners_;
    std::vector<Face> faces_;
    std::vector<Vector> polygon_;
    double volume_ = 0;
    std::vector<Crossing> outline_; ///< In pairs: where a face's rim leaves the water, and where it comes back.
    Vector centre_ = Vector::Zero();
    Vector area_ = Vector::Zero();
};

} // namespace vofcheck::surface
