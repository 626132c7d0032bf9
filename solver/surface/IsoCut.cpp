#include "surface/IsoCut.hpp"

#include <algorithm>

namespace vofcheck::surface {

void IsoCut::clear() {
    corners_.clear();
    faces_.clear();
    volume_ = 0;
}

// A warped polygon is a fan about the middle of its rim. The mean of its corners would jump when one of them is cut
// off, and the volume with it, so that a nearly full cell might have no level at all.
IsoCut::Skin IsoCut::skinOf(const std::vector<Vector>& polygon, bool isFlat) {
    Vector area = Vector::Zero();
    Vector sum = Vector::Zero();
    double rim = 0;
    for (std::size_t i = 0, before = polygon.size() - 1; i < polygon.size(); before = i++) {
        const double length = isFlat ? 1 : (polygon[i] - polygon[before]).norm();
        area += 0.5 * polygon[before].cross(polygon[i]);
        sum += 0.5 * length * (polygon[before] + polygon[i]);
        rim += length;
    }
    return {area, rim > 0 ? area.dot(sum) / rim : 0};
}

void IsoCut::endFace() {
    Face face{faces_.empty() ? 0 : faces_.back().end, corners_.size(), HUGE_VAL, -HUGE_VAL, {}, true};
    polygon_.clear();
    for (std::size_t i = face.first; i < face.end; ++i) {
        face.lowest = std::min(face.lowest, corners_[i].value);
        face.highest = std::max(face.highest, corners_[i].value);
        polygon_.push_back(corners_[i].place);
    }
    face.whole = skinOf(polygon_, true);
    for (const Vector& corner : polygon_) {
        face.isFlat =
            face.isFlat && std::abs(face.whole.area.dot(corner) - face.whole.moment) < 1e-10 * face.whole.moment;
    }
    face.whole = face.isFlat ? face.whole : skinOf(polygon_, false);
    volume_ += face.whole.moment / 3;
    faces_.push_back(face);
}

IsoCut::Skin IsoCut::cutFace(const Face& face, double level) {
    std::size_t at = face.first;
    while (corners_[at].value >= level) {
        ++at;
    }
    polygon_.clear();
    for (std::size_t edge = face.first; edge < face.end; ++edge) {
        const Corner& from = corners_[at];
        at = at + 1 == face.end ? face.first : at + 1;
        const Corner& to = corners_[at];
        if ((from.value < level) != (to.value < level)) {
            const Vector pace = (to.place - from.place) * (1 / (to.value - from.value));
            outline_.push_back({from.place + (level - from.value) * pace, pace});
            polygon_.push_back(outline_.back().place);
        }
        if (to.value < level) {
            polygon_.push_back(to.place);
        }
    }
    return skinOf(polygon_, face.isFlat);
}

// The surface is a fan too, and closes the wet parts of the faces.
Filling IsoCut::fillingAt(double level) {
    outline_.clear();
    double moment = 0;
    for (const Face& face : faces_) {
        if (face.lowest < level) {
            moment += face.highest < level ? face.whole.moment : cutFace(face, level).moment;
        }
    }
    Crossing apex{Vector::Zero(), Vector::Zero()};
    for (const Crossing& each : outline_) {
        apex.place += each.place;
        apex.pace += each.pace;
    }
    const double perCrossing = 1 / std::max(static_cast<double>(outline_.size()), 1.0);
    apex = {perCrossing * apex.place, perCrossing * apex.pace};
    Vector offset = Vector::Zero();
    area_.setZero();
    double size = 0;
    double growth = 0;
    for (std::size_t i = 0; i < outline_.size(); i += 2) {
        const Vector from = outline_[i + 1].place - apex.place;
        const Vector to = outline_[i].place - apex.place;
        const Vector twiceArea = from.cross(to);
        const double part = twiceArea.norm();
        area_ += 0.5 * twiceArea;
        size += part;
        offset += part * (from + to);
        growth += twiceArea.dot(outline_[i].pace + outline_[i + 1].pace + apex.pace);
    }
    centre_ = size > 0 ? apex.place + offset / (3 * size) : apex.place;
    return {(moment + area_.dot(centre_)) / (3 * volume_), growth / (6 * volume_)};
}

Piece IsoCut::pieceHolding(double share, double tolerance) {
    constexpr double roundOff = 1e-14;
    double bottom = HUGE_VAL;
    double top = -HUGE_VAL;
    for (const Face& face : faces_) {
        bottom = std::min(bottom, face.lowest);
        top = std::max(top, face.highest);
    }
    if (!(top - bottom > roundOff && volume_ > 0)) {
        return {};
    }
    const double depth = (top - bottom) * std::sqrt(0.5 * std::min(share, 1 - share));
    levelHolding(share, bottom, top, share < 0.5 ? bottom + depth : top - depth, tolerance,
                 [this](double level) { return fillingAt(level); });
    const double area = area_.norm();
    return area > 0 ? Piece{centre_, area_ / area, area} : Piece{};
}

} // namespace vofcheck::surface
