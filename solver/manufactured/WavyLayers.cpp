// Boost differentiates the closed forms. Eigen then carries first derivatives through the fluxes, to give their
// divergence. No derivative is written by hand.
#include "manufactured/WavyLayers.hpp"

#include <Eigen/Core>
#include <boost/math/differentiation/autodiff.hpp>
#include <unsupported/Eigen/AutoDiff>

namespace vofcheck {

namespace {

using Dual = Eigen::AutoDiffScalar<Eigen::Vector3d>;

/// The stream function, alpha and the pressure, each with its derivatives in x, z and time up to the given orders.
template <std::size_t InSpace, std::size_t InTime>
auto closedForms(const WavyLayers& layers, double atX, double atZ, double atTime) {
    const auto [x, z, time] =
        boost::math::differentiation::make_ftuple<double, InSpace, InSpace, InTime>(atX, atZ, atTime);
    const auto phase = 2 * M_PI * (x - layers.drift * time);
    const auto layer = M_PI * z + layers.waviness * sin(phase) * sin(M_PI * z);
    const auto height = cos(layer);
    // Alpha is flat at the planes of symmetry, where its normal has no direction.
    return std::array{layers.shear * (1 + layers.growth * time) * sin(layer) / M_PI + layers.drift * z,
                      0.5 + 0.25 * layers.contrast * height * (3 - height * height),
                      layers.pressure * cos(phase) * cos(M_PI * z)};
}

/// A derivative of a closed form, with its own first derivatives.
template <class Form>
Dual derivativeOf(const Form& form, int inX, int inZ) {
    return {form.derivative(inX, inZ, 0),
            Eigen::Vector3d(form.derivative(inX + 1, inZ, 0), form.derivative(inX, inZ + 1, 0),
                            form.derivative(inX, inZ, 1))};
}

double divergenceOf(const Dual& alongX, const Dual& alongZ) {
    return alongX.derivatives()[0] + alongZ.derivatives()[1];
}

} // namespace

WavyLayers::State WavyLayers::at(double x, double z, double time) const {
    const auto [stream, alpha, pRgh] = closedForms<1, 0>(*this, x, z, time);
    return {
        {stream.derivative(0, 1, 0), -stream.derivative(1, 0, 0)}, alpha.derivative(0, 0, 0), pRgh.derivative(0, 0, 0)};
}

WavyLayers::Pair WavyLayers::source(double x, double z, double time, const Fluids& fluids) const {
    const auto [stream, alphaForm, pRgh] = closedForms<3, 1>(*this, x, z, time);
    // Of the velocity's component i, along the axis j.
    const auto gradient = [&form = stream](int i, int j) -> Dual {
        return (i == 0 ? 1.0 : -1.0) * derivativeOf(form, i + 1 - j, 1 - i + j);
    };
    const std::array<Dual, 2> velocity{derivativeOf(stream, 0, 1), -derivativeOf(stream, 1, 0)};
    const Dual alpha = derivativeOf(alphaForm, 0, 0);
    const Dual density = fluids.density[1] + (fluids.density[0] - fluids.density[1]) * alpha;
    const Dual viscosity = fluids.viscosity[1] + (fluids.viscosity[0] - fluids.viscosity[1]) * alpha;
    const std::array<Dual, 2> slope{derivativeOf(alphaForm, 1, 0), derivativeOf(alphaForm, 0, 1)};
    const Dual steepness = sqrt(slope[0] * slope[0] + slope[1] * slope[1] + 1e-100);
    const double curvature = -divergenceOf(slope[0] / steepness, slope[1] / steepness);

    Pair force{};
    for (int i = 0; i < 2; ++i) {
        const Dual momentum = density * velocity.at(i);
        const auto flux = [&](int j) -> Dual {
            return momentum * velocity.at(j) - viscosity * (gradient(i, j) + gradient(j, i));
        };
        force.at(i) = momentum.derivatives()[2] + divergenceOf(flux(0), flux(1)) + pRgh.derivative(1 - i, i, 0) -
                      fluids.gravity * z * density.derivatives()[i] -
                      fluids.surfaceTension * curvature * slope.at(i).value();
    }
    return force;
}

} // namespace vofcheck
