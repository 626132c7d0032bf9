#pragma once

#include "compat/Selection.hpp"
#include "forces/ContactAngles.hpp"

#include <memory>

namespace vofcheck {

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

    /// Takes the result of `curvature` to the faces, where the force acts. By default that is linear. Collective.
    virtual Foam::tmp<Foam::surfaceScalarField> onFaces(const Foam::volScalarField& alpha,
                                                        const Foam::volScalarField& kappa) const;
};

using CurvatureModels = Selection<std::unique_ptr<CurvatureModel> (*)()>;

/// A field of zeros, whose patches take the values of their cells when they are corrected.
Foam::tmp<Foam::volScalarField> zeroInCells(const Foam::word& name, const Foam::fvMesh& mesh,
                                            const Foam::dimensionSet& unit);

/// What is added to |grad(alpha)| to keep the normal finite where alpha is uniform. Collective.
scalar leastSteepness(const Foam::fvMesh& mesh);

/// The interface's unit normal, grad(alpha) / |grad(alpha)|, dotted with each face's area. On a wall with a contact
/// angle it is the normal that the angle asks for.
Foam::tmp<Foam::surfaceScalarField> interfaceNormalFlux(const Foam::volScalarField& alpha, const ContactAngles& angles);

} // namespace vofcheck
