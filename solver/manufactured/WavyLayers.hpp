// The manufactured solution of `verify`, with no OpenFOAM in it.
#pragma once

#include <array>

namespace vofcheck {

/// Smooth layers in the unit square of x and z. They shear along each other, and the whole pattern drifts along x. The
/// flow follows the layers, so alpha needs no source. It is periodic in x, and symmetric about z = 0 and z = 1.
struct WavyLayers {
    using Pair = std::array<double, 2>;

    struct State {
        Pair velocity;
        double alpha;
        double pressure; ///< p_rgh.
    };

    /// Each pair is for alpha = 1 and alpha = 0.
    struct Fluids {
        Pair density;
        Pair viscosity; ///< Dynamic. It is mixed linearly.
        double surfaceTension;
        double gravity; ///< Down z.
    };

    State at(double x, double z, double time) const;

    /// The force per volume that makes it a solution of the momentum equation.
    Pair source(double x, double z, double time, const Fluids& fluids) const;

    double shear = 0;    ///< The speed of the outermost layers at the start, relative to the pattern.
    double growth = 0;   ///< Of that speed, as a share per second.
    double drift = 0;    ///< The pattern's speed.
    double waviness = 0; ///< From 0, for flat layers, to under 1.
    double contrast = 0; ///< The range of alpha, about a half.
    double pressure = 0; ///< Its amplitude.
};

} // namespace vofcheck
