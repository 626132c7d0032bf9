#pragma once

#include "lduMatrix.H"
#include "linearSolver/FoamRanks.hpp"
#include "multigrid/ConjugateGradient.hpp"

namespace vofcheck {

/// One field's matrices as a GraphLaplacian, scaled to a mean diagonal of 1.
class FastSystem {
    FoamRanks ranks_;

public:
    FastSystem();

    /// Null if it takes the matrix, and otherwise why not. Collective.
    static const char* refusalOf(const Foam::lduMatrix::solver& host, const Foam::dictionary& controls);

    static FastSystem& of(const Foam::lduMatrix::solver& host);

    /// Takes the matrix of `host`, unless the one that it holds has this ticket.
    void load(const Foam::lduMatrix::solver& host, long& ticket);

    ConjugateGradient method{ranks_};
    double scale = 1;
    bool isExact = true; ///< False with AMI patches, whose matrix is not quite symmetric, and so not quite the graph.

private:
    /// What the coupled patches add to the graph.
    struct Couplings {
        std::vector<int> low;
        std::vector<int> high;
        std::vector<double> weights;
        std::vector<GraphLaplacian::Link> links;

        void addEdge(label a, label b, double weight);
    };

    void addPatch(const Foam::lduMatrix::solver& host, label patch, Couplings& couplings);
    void addAmi(const Foam::lduMatrix::solver& host, Couplings& couplings);
    bool hasEdgesOf(const Foam::lduAddressing& addressing, const Couplings& couplings) const;

    std::vector<double> diagonal_;
    long ticket_ = 0;
};

} // namespace vofcheck
