// The curvature of an unmodified solver: what we read of it, and how ours takes its place.
#pragma once

#include "forces/CurvatureModel.hpp"
#include "plugin/Host.hpp"

namespace vofcheck {

/// The contact angles that the host has just given its own normal, whichever of its patch types they come from.
ContactAngles contactAnglesOfHost(const Foam::volScalarField& alpha);

/// The host's field of this name, be it in cells or on faces. It is empty if there is none.
scalarField curvatureInCells(const Foam::volScalarField& alpha, const Foam::word& name);

/// The host interpolates sigma times its cell field `kappa` to the faces. Until the mesh changes, that gives sigma
/// times `onFaces` instead.
void replaceOnFaces(const Foam::volScalarField& kappa, const Foam::tmp<Foam::surfaceScalarField>& onFaces);

/// Leaves that to the host again.
void restoreOnFaces(const Foam::fvMesh& mesh);

} // namespace vofcheck
