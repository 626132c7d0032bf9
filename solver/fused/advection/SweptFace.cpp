#include "fused/advection/SweptFace.hpp"

#include "geometry/FaceFans.hpp"
#include "surface/LevelCut.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

/// Calls visit(heights over the plane, share of the face's area).
template <class Visit>
void forEachSweptTriangle(const SweptFace::Setting& setting, Visit visit) {
    const auto heightOf = [&](const point& place) -> double { return (place - setting.centre) & setting.normal; };
    const vector& area = setting.mesh.faceAreas()[setting.face];
    const vector perArea = area * (0.5 / (magSqr(area) + VSMALL));
    forEachTriangleOfFace(setting.mesh, setting.face, [&](const point& middle, const point& from, const point& to) {
        visit(std::array{heightOf(middle), heightOf(from), heightOf(to)}, ((from - middle) ^ (to - middle)) & perArea);
    });
}

} // namespace

void SweptFace::fitParabola(const Setting& setting) {
    from_ = -HUGE_VAL;
    to_ = HUGE_VAL;
    const auto meet = [this](double height) {
        from_ = std::max(from_, height < 0 ? height : -HUGE_VAL);
        to_ = std::min(to_, height < 0 ? HUGE_VAL : height);
    };
    const pointField& points = setting.mesh.points();
    for (const label corner : setting.mesh.faces()[setting.face]) {
        meet((points[corner] - setting.centre) & setting.normal);
    }
    if (std::isinf(from_) || std::isinf(to_)) {
        terms_[0] = std::isinf(to_) ? 1 : 0;
        return;
    }
    forEachSweptTriangle(setting, [&](const std::array<double, 3>& heights, double share) {
        const auto [a, b, c] = surface::ascending(heights);
        meet(heights[0]);
        terms_[0] += b < 0 ? share : 0;
        if (a < 0 && c >= 0) {
            // The plane cuts off one corner: a wet one at a, or a dry one at c.
            const double tip = b < 0 ? c : a;
            const double bend = share / ((b < 0 ? b - c : b - a) * (c - a));
            terms_ = {terms_[0] + bend * tip * tip, terms_[1] - 2 * bend * tip, terms_[2] + bend};
        }
    });
}

double SweptFace::sumOverTriangles(const Setting& setting, double travel) {
    double wet = 0;
    forEachSweptTriangle(setting, [&](const std::array<double, 3>& heights, double share) {
        wet += share * surface::meanShareUnder(heights, travel);
    });
    return wet;
}

} // namespace vofcheck
