#pragma once

#include "compat/Compat.hpp"

#include <optional>

namespace vofcheck {

/// The fluids and forces of constant/vofcheckProperties, in SI units.
struct Physics {
    explicit Physics(const Foam::dictionary& dict);

    scalar density(scalar alpha) const { return alpha * waterDensity + (1 - alpha) * airDensity; }
    scalar viscosity(scalar alpha) const {
        const scalar bounded = Foam::min(Foam::max(alpha, scalar(0)), scalar(1));
        return bounded * waterViscosity + (1 - bounded) * airViscosity;
    }
    bool isViscous() const { return waterViscosity > 0 || airViscosity > 0; }

    scalar waterDensity;
    scalar airDensity;
    scalar waterViscosity; ///< Dynamic.
    scalar airViscosity;   ///< Dynamic.
    scalar surfaceTension;
    Foam::vector gravity;
    std::optional<scalar> curvature;        ///< Computed from alpha when absent.
    std::optional<scalar> gravityPotential; ///< g.x on every face; taken at face centres when absent.
    bool gravityAtInterface;
    Foam::dictionary probe;
};

/// Reads constant/vofcheckProperties.
Foam::dictionary readProperties(const Foam::fvMesh& mesh);

/// The fields of an incompressible two-phase flow, under the names that OpenFOAM's boundary conditions look up.
struct Flow {
    explicit Flow(const Foam::fvMesh& grid);

    /// Makes the present values the old-time ones. Call it after the time has advanced.
    void beginStep() const;

    /// Brings density and surface tension up to date with alpha.
    void updateProperties();

    /// The interface's unit normal dotted with the face area.
    Foam::tmp<Foam::surfaceScalarField> interfaceNormalFlux() const;

    const Foam::fvMesh& mesh;
    const Physics physics;
    Foam::volScalarField alpha;
    Foam::volVectorField U;
    Foam::volScalarField p; ///< p_rgh: the pressure less its hydrostatic part.
    Foam::surfaceScalarField phi;
    Foam::volScalarField rho;
    Foam::surfaceScalarField rhoPhi;
    Foam::surfaceScalarField sigmaKappa;
    Foam::surfaceScalarField gh;
    scalar ghReference = 0; ///< From constant/hRef.
};

} // namespace vofcheck
