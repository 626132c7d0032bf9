#pragma once

#include "lduMatrix.H"
#include "linearSolver/FoamRanks.hpp"
#include "multigrid/ConjugateGradient.hpp"

namespace vofcheck {

/// One field's matrices as a GraphLaplacian, scaled to a mean diagonal of 1.
class FastSystem {
public:
    /// False for a matrix that is no GraphLaplacian: an asymmetric one, one with patches such as cyclicAMI, or a
    /// vector's across a rotational cyclic patch.
    static bool takes(const Foam::lduMatrix::solver& host);

    static FastSystem& of(const Foam::lduMatrix::solver& host);

    /// Takes the matrix of `host`, unless the one that it holds has this ticket.
    void load(const Foam::lduMatrix::solver& host, long& ticket);

    std::optional<ConjugateGradient> method;
    scalar scale = 1;

private:
    /// Fills next_, and returns whether its edges are those of the present graph.
    bool translate(const Foam::lduMatrix::solver& host);
    void addPatch(const Foam::lduMatrix::solver& host, label patch);

    FoamRanks ranks_;
    GraphLaplacian next_;
    long ticket_ = 0;
};

} // namespace vofcheck
