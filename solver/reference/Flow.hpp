#pragma once

#include "forces/ForceChoice.hpp"
#include "reference/Physics.hpp"

#include <functional>

namespace vofcheck {

/// The fields of an incompressible two-phase flow, under the names that OpenFOAM's boundary conditions look up.
struct Flow {
    explicit Flow(const Foam::fvMesh& grid);

    /// Makes the present values the old-time ones. Call it after the time has advanced.
    void beginStep() const;

    /// Brings the density and the forces up to date with alpha.
    void updateProperties();

    const Foam::fvMesh& mesh;
    const Physics physics;
    const ForceChoice forces;
    Foam::volScalarField alpha;
    Foam::volVectorField U;
    Foam::volScalarField p; ///< p_rgh: the pressure less its hydrostatic part.
    Foam::surfaceScalarField phi;
    Foam::volScalarField rho;
    Foam::surfaceScalarField rhoPhi;
    scalarField curvature; ///< In the cells. It is empty unless a model finds it.
    Foam::surfaceScalarField sigmaKappa;
    Foam::surfaceScalarField gh;

    /// If it is set, it does the work of the curvature model, and sets `curvature` and `sigmaKappa`.
    std::function<void()> fusedTension;

private:
    Gravity gravity_;
    std::unique_ptr<GravityModel> gravityModel_;
    std::unique_ptr<CurvatureModel> curvatureModel_;
};

} // namespace vofcheck
