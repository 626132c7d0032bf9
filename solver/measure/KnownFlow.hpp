#pragma once

#include "compat/Compat.hpp"
#include "compat/Selection.hpp"

#include <functional>

namespace vofcheck {

/// A velocity field that is known in closed form. It starts a run, is its exact answer, or is prescribed throughout.
struct KnownFlow {
    /// The flow that the dictionary's `type` names. Each type is one file in flows/.
    static KnownFlow read(const Foam::dictionary& dict);

    std::function<Foam::vector(const Foam::point& x, scalar time)> velocity;

    // A flow that can be prescribed is strength(time) times the curl of a potential.
    std::function<Foam::vector(const Foam::point& x)> potential{};
    std::function<scalar(scalar time)> strength = [](scalar /*time*/) { return 1; };

    std::function<scalar(const Foam::point& x)> firstAlpha{}; ///< If it takes the place of the case's shape.
};

using KnownFlows = Selection<KnownFlow (*)(const Foam::dictionary& dict)>;

/// Sets U and phi to the flow at `time`. A face's flux is the potential's circulation round it, so that the fluxes of
/// each cell cancel on any mesh. A mesh keeps the first flow that it is given.
void prescribeFlow(const Foam::dictionary& dict, scalar time, Foam::volVectorField& U, Foam::surfaceScalarField& phi);

/// The same for the middle of the step that comes next.
void prescribeNextStep(const Foam::dictionary& dict, Foam::volVectorField& U, Foam::surfaceScalarField& phi);

} // namespace vofcheck
