#pragma once

#include "cases/CaseDefinition.hpp"

namespace vofcheck {

/// Prosperetti's solution (Phys. Fluids 24, 1981) for a small wave between two deep viscous fluids that start at rest.
/// The usual closed form needs equal kinematic viscosities, so we invert its Laplace transform instead.
class ViscousWave {
public:
    explicit ViscousWave(const CaseDefinition& physics);

    /// Of the inviscid wave, in radians a second.
    double frequency() const { return frequency_; }

    /// Over the first amplitude. NaN beyond 35 radians, where the inversion runs out of digits.
    double amplitudeAt(double time) const;

private:
    CaseDefinition::Fluid lower_;
    CaseDefinition::Fluid upper_;
    double wavenumber_;
    double frequency_;
};

/// The probe of a wave's amplitude.
FoamDictionary probeOfWave(const CaseDefinition& physics);

} // namespace vofcheck
