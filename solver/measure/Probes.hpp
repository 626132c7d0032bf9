#pragma once

#include "measure/Sample.hpp"

#include <array>

namespace vofcheck {

/// The measurements of a benchmark, by the `type` of the dictionary. Up is z.
///
///     wave    amplitude: the Fourier coefficient of the surface about `height`, at `wavelength`
///     bubble  height, riseVelocity and circularity of the air, in 2-D
///     drop    elongation: the water's second moment along x less its mean across, over their sum
///     drift   slip: the largest departure from `velocity`
Values probeValues(const Snapshot& flow, const Foam::dictionary& probe);

/// The line alpha = 0.5 on one side of a 2-D mesh, from values at the points.
std::vector<std::array<Foam::point, 2>> contourOf(const Foam::volScalarField& alpha);

} // namespace vofcheck
