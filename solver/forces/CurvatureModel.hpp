#pragma once

#include "compat/Selection.hpp"

#include <memory>

namespace vofcheck {

/// The contact angle of some patches, by name, in radians through alpha's phase. Other walls have 90 degrees.
using ContactAngles = std::map<std::string, scalar>;

/// Finds the curvature kappa in the force sigma kappa snGrad(alpha). Each model is one file in curvature/, named after
/// it, and serves our solver and unmodified ones alike.
class CurvatureModel {
public:
    /// What OpenFOAM's own solvers do.
    static constexpr const char* stock = "computed";

    static std::unique_ptr<CurvatureModel> select(const Foam::word& name);

    CurvatureModel() = default;
    CurvatureModel(const CurvatureModel&) = delete;
    CurvatureModel& operator=(const CurvatureModel&) = delete;
    virtual ~CurvatureModel() = default;

    /// In 1/m, and positive for a droplet of alpha's phase. Collective.
    virtual Foam::tmp<Foam::volScalarField> curvature(const Foam::volScalarField& alpha,
                                                      const ContactAngles& angles) = 0;
};

using CurvatureModels = Selection<std::unique_ptr<CurvatureModel> (*)()>;

/// The interface's unit normal, grad(alpha) / |grad(alpha)|, dotted with each face's area. On a wall with a contact
/// angle it is the normal that the angle asks for.
Foam::tmp<Foam::surfaceScalarField> interfaceNormalFlux(const Foam::volScalarField& alpha, const ContactAngles& angles);

} // namespace vofcheck
