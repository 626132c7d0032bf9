#pragma once

#include "compat/Compat.hpp"

#include <algorithm>
#include <array>

namespace vofcheck {

/// How wet a face is on average, while a plane travels along its normal with the water behind it.
///
/// Until the plane meets a corner of the face's triangles, the wet share is a parabola in its travel. That is kept for
/// the later outer iterations, so an object serves one face and one plane.
class SweptFace {
public:
    struct Setting {
        const Foam::fvMesh& mesh;
        label face;
        const Foam::point& centre; ///< Of the plane, at the start.
        const Foam::vector& normal;
    };

    scalar meanWetShare(const Setting& setting, double travel) {
        if (from_ > to_) {
            fitParabola(setting);
        }
        const double share = travel >= from_ && travel <= to_
                                 ? terms_[0] + travel * (terms_[1] / 2 + travel * terms_[2] / 3)
                                 : sumOverTriangles(setting, travel);
        return static_cast<scalar>(std::clamp(share, 0.0, 1.0));
    }

private:
    void fitParabola(const Setting& setting);
    static double sumOverTriangles(const Setting& setting, double travel);

    double from_ = 1; ///< The travels for which the parabola holds.
    double to_ = -1;
    std::array<double, 3> terms_{};
};

} // namespace vofcheck
