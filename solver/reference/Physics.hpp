#pragma once

#include "IOdictionary.H"
#include "compat/Compat.hpp"

namespace vofcheck {

/// The fluids of constant/vofcheckProperties, in SI units.
struct Physics {
    explicit Physics(const Foam::dictionary& dict)
        : waterDensity(compat::read<scalar>(dict.subDict("water"), "rho")),
          airDensity(compat::read<scalar>(dict.subDict("air"), "rho")),
          waterViscosity(waterDensity * compat::read<scalar>(dict.subDict("water"), "nu")),
          airViscosity(airDensity * compat::read<scalar>(dict.subDict("air"), "nu")),
          surfaceTension(compat::read<scalar>(dict, "sigma")), gravity(compat::read<Foam::vector>(dict, "g")),
          probe(dict.subOrEmptyDict("probe")), prescribedFlow(dict.subOrEmptyDict("prescribedFlow")),
          source(dict.subOrEmptyDict("source")) {}

    scalar density(scalar alpha) const { return alpha * waterDensity + (1 - alpha) * airDensity; }
    scalar viscosity(scalar alpha) const {
        const scalar bounded = Foam::min(Foam::max(alpha, scalar(0)), scalar(1));
        return bounded * waterViscosity + (1 - bounded) * airViscosity;
    }
    /// Sets the density of every cell and patch face.
    void mix(const Foam::volScalarField& alpha, Foam::volScalarField& rho) const {
        const auto fill = [this](scalarField& densities, const scalarField& fractions) {
            forAll(densities, i) {
                densities[i] = density(fractions[i]);
            }
        };
        fill(rho.primitiveFieldRef(), alpha);
        forAll(alpha.boundaryField(), patch) {
            fill(rho.boundaryFieldRef()[patch], alpha.boundaryField()[patch]);
        }
    }
    bool isViscous() const { return waterViscosity > 0 || airViscosity > 0; }

    scalar waterDensity;
    scalar airDensity;
    scalar waterViscosity; ///< Dynamic.
    scalar airViscosity;   ///< Dynamic.
    scalar surfaceTension;
    Foam::vector gravity;
    Foam::dictionary probe;
    Foam::dictionary prescribedFlow; ///< Empty unless it takes the place of the momentum equation.
    Foam::dictionary source;         ///< Empty unless the solution is manufactured.
};

/// Reads constant/vofcheckProperties.
inline Foam::dictionary readProperties(const Foam::fvMesh& mesh) {
    const Foam::IOdictionary file(
        Foam::IOobject("vofcheckProperties", mesh.time().constant(), mesh, Foam::IOobject::MUST_READ));
    return {static_cast<const Foam::dictionary&>(file)};
}

} // namespace vofcheck
