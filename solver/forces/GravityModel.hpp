#pragma once

#include "compat/Selection.hpp"

#include <memory>

namespace vofcheck {

/// Uniform gravity, whose potential is g.x - reference.
struct Gravity {
    Foam::vector acceleration;
    scalar reference = 0; ///< g.x at the height hRef, as compat::potentialAt gives it.
};

/// Says where the potential gh is taken in the force -gh snGrad(rho). Each model is one file in gravity/, named after
/// it, and serves our solver and unmodified ones alike.
class GravityModel {
public:
    /// What OpenFOAM's own solvers do. It does not depend on alpha.
    static constexpr const char* stock = "faceCentres";

    static std::unique_ptr<GravityModel> select(const Foam::word& name);

    GravityModel() = default;
    GravityModel(const GravityModel&) = delete;
    GravityModel& operator=(const GravityModel&) = delete;
    virtual ~GravityModel() = default;

    /// Sets gh on every face. `alpha` is the fraction of either phase. Collective.
    virtual void update(const Foam::volScalarField& alpha, const Gravity& gravity, Foam::surfaceScalarField& gh) = 0;
};

using GravityModels = Selection<std::unique_ptr<GravityModel> (*)()>;

} // namespace vofcheck
