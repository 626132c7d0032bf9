#include "benchmarks/ViscousWave.hpp"

#include <cmath>
#include <complex>
#include <numbers>

namespace vofcheck {

ViscousWave::ViscousWave(const CaseDefinition& physics)
    : lower_(physics.water), upper_(physics.air),
      wavenumber_(2 * std::numbers::pi / physics.shape.at("wavelength").get<double>()),
      frequency_(std::sqrt(((lower_.density - upper_.density) * physics.gravity * wavenumber_ +
                            physics.surfaceTension * std::pow(wavenumber_, 3)) /
                           (lower_.density + upper_.density))) {}

// Talbot's method on the fixed contour of Abate and Valkó (Int. J. Numer. Meth. Engng 60, 2004). The contour grows with
// the number of nodes, and must enclose the poles near the frequency.
double ViscousWave::amplitudeAt(double time) const {
    using Real = long double;
    using Complex = std::complex<Real>;
    if (time <= 0 || !(frequency_ * time <= 35)) {
        return time <= 0 ? 1 : missing;
    }
    const Real k = wavenumber_;
    const Real square = static_cast<Real>(frequency_) * frequency_;
    const Real heavy = lower_.density;
    const Real light = upper_.density;
    const Real jump = light * upper_.viscosity - heavy * lower_.viscosity;
    const auto transform = [&](Complex s) {
        const Complex below = k - std::sqrt(k * k + s / static_cast<Real>(lower_.viscosity));
        const Complex above = k - std::sqrt(k * k + s / static_cast<Real>(upper_.viscosity));
        const Complex damping = 4 * k *
                                (-heavy * light * s + k * jump * (light * below - heavy * above) +
                                 k * k * jump * jump * below * above / s) /
                                ((heavy + light) * (heavy * above + light * below));
        return (Real(1) - square / (s * s + damping * s + square)) / s;
    };

    const int nodes = 24 + static_cast<int>(1.8 * frequency_ * time);
    const Real t = time;
    const Real radius = 2 * nodes / (5 * t);
    Real sum = 0.5L * std::exp(radius * t) * transform(radius).real();
    for (int node = 1; node < nodes; ++node) {
        const Real angle = std::numbers::pi_v<Real> * node / nodes;
        const Real cotangent = 1 / std::tan(angle);
        const Complex s = radius * angle * Complex(cotangent, 1);
        sum += (std::exp(t * s) * transform(s) * Complex(1, angle + (angle * cotangent - 1) * cotangent)).real();
    }
    return static_cast<double>(radius / nodes * sum);
}

FoamDictionary probeOfWave(const CaseDefinition& physics) {
    return dictionaryOf({{"type", "wave"},
                         {"wavelength", physics.shape.at("wavelength").get<double>()},
                         {"height", physics.shape.at("height").get<double>()}});
}

} // namespace vofcheck
