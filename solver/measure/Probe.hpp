#pragma once

#include "compat/Selection.hpp"
#include "measure/Sample.hpp"

namespace vofcheck {

/// The measurements of a benchmark, chosen by the `type` of the dictionary. Each type is one file in probes/. Up is z.
/// The harness keeps the history of each value, with its name in snake case.
using Probes = Selection<Values (*)(const Snapshot& flow, const Foam::dictionary& dict)>;

/// The integral of integrand(cell) over the whole mesh.
template <class Integrand>
auto integral(const Foam::fvMesh& mesh, Integrand integrand) {
    using Value = decltype(integrand(0));
    const scalarField& volumes = mesh.V();
    Value sum(Foam::Zero);
    forAll(volumes, cell) {
        sum += volumes[cell] * integrand(cell);
    }
    return Foam::returnReduce(sum, Foam::sumOp<Value>());
}

} // namespace vofcheck
