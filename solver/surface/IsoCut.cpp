#include "surface/IsoCut.hpp"

#include <algorithm>

namespace vofcheck::surface {

void IsoCut::clear() {
    corners_.clear();
    faces_.clear();
    volume_ = 0;
}

void IsoCut::endFace() {
    Face face{faces_.empty() ? 0 : faces_.back().end, corners_.size(), HUGE_VAL, -HUGE_VAL, {}};
    Vector sum = Vector::Zero();
    for (std::size_t i = face.first, before = face.end - 1; i < face.end; before = i++) {
        face.lowest = std::min(face.lowest, corners_[i].value);
        face.highest = std::max(face.highest, corners_[i].value);
        face.whole.area += 0.5 * corners_[before].place.cross(corners_[i].place);
        sum += corners_[i].place;
    }
    face.whole.moment = face.whole.area.dot(sum) / static_cast<double>(face.end - face.first);
    volume_ += face.whole.moment / 3;
    faces_.push_back(face);
}

// The wet part is a fan about the mean of its corners.
IsoCut::Skin IsoCut::cutFace(const Face& face, double level) {
    std::size_t at = face.first;
    while (corners_[at].value >= level) {
        ++at;
    }
    Vector latest = corners_[at].place;
    Vector twiceArea = Vector::Zero();
    Vector sum = Vector::Zero();
    int count = 0;
    const auto goTo = [&](const Vector& place) {
        twiceArea += latest.cross(place);
        sum += place;
        latest = place;
        ++count;
    };
    for (std::size_t edge = face.first; edge < face.end; ++edge) {
        const Corner& from = corners_[at];
        at = at + 1 == face.end ? face.first : at + 1;
        const Corner& to = corners_[at];
        if ((from.value < level) != (to.value < level)) {
            const Vector pace = (to.place - from.place) * (1 / (to.value - from.value));
            outline_.push_back({from.place + (level - from.value) * pace, pace});
            goTo(outline_.back().place);
        }
        if (to.value < level) {
            goTo(to.place);
        }
    }
    return {0.5 * twiceArea, 0.5 * twiceArea.dot(sum) / count};
}

// The surface is a fan too, and closes the wet parts of the faces.
Filling IsoCut::fillingAt(double level) {
    outline_.clear();
    Skin wet;
    for (const Face& face : faces_) {
        if (face.lowest < level) {
            const Skin part = face.highest < level ? face.whole : cutFace(face, level);
            wet.area += part.area;
            wet.moment += part.moment;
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
    double size = 0;
    double growth = 0;
    for (std::size_t i = 0; i < outline_.size(); i += 2) {
        const Vector from = outline_[i + 1].place - apex.place;
        const Vector to = outline_[i].place - apex.place;
        const Vector twiceArea = from.cross(to);
        const double part = twiceArea.norm();
        size += part;
        offset += part * (from + to);
        growth += twiceArea.dot(outline_[i].pace + outline_[i + 1].pace + apex.pace);
    }
    centre_ = size > 0 ? apex.place + offset / (3 * size) : apex.place;
    area_ = size > 0 ? Vector(-wet.area) : Vector::Zero();
    return {(wet.moment + area_.dot(centre_)) / (3 * volume_), growth / (6 * volume_)};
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
