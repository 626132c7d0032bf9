#pragma once

#include "Vector2D.H"
#include "compat/RankSwap.hpp"
#include "multigrid/GraphLaplacian.hpp"

#include <algorithm>

namespace vofcheck {

/// The multigrid's messages, through OpenFOAM's Pstream.
class FoamRanks final : public Ranks {
public:
    int count() const override { return static_cast<int>(Foam::Pstream::nProcs()); }
    int own() const override { return Foam::Pstream::myProcNo(); }

    void swap(LinkValues& values) const override {
        std::vector<double> sent;
        for (const std::vector<double>& link : values) {
            sent.insert(sent.end(), link.begin(), link.end());
        }
        std::vector<double> received(sent.size());
        // A coarse level has the same partners, with fewer faces.
        for (std::size_t link = 0; link < values.size(); ++link) {
            halo.partners[link].sent = halo.partners[link].received = static_cast<label>(values[link].size());
        }
        halo.swap(sent.data(), received.data());
        const double* next = received.data();
        for (std::vector<double>& link : values) {
            std::copy_n(std::exchange(next, next + link.size()), link.size(), link.begin());
        }
    }

    // OpenFOAM calls MPI_Allreduce only for the types that it has an overload for. Any other goes up a tree of ranks
    // and down again.
    void sum(std::vector<double>& values) const override {
        if (!Foam::Pstream::parRun() || values.empty()) {
            return;
        }
#if defined(OPENFOAM) && OPENFOAM >= 2212
        Foam::reduce(values.data(), static_cast<int>(values.size()), Foam::sumOp<double>(), Foam::UPstream::msgType(),
                     Foam::UPstream::worldComm);
#else
        if (values.size() > 4) {
            Foam::Field<double> all(Foam::UList<double>(values.data(), static_cast<label>(values.size())));
            reduce(all, [](const Foam::Field<double>& a, const Foam::Field<double>& b) {
                return Foam::Field<double>(a + b);
            });
            std::copy(all.begin(), all.end(), values.begin());
            return;
        }
        for (std::size_t first = 0; first < values.size(); first += 2) {
            const std::size_t last = std::min(first + 1, values.size() - 1);
            Foam::Vector2D<double> pair(values[first], values[last]);
            reduce(pair, Foam::sumOp<Foam::Vector2D<double>>());
            values[first] = pair.x();
            values[last] = pair.y();
        }
#endif
    }

    mutable RankSwap halo; ///< A partner for each link.
};

} // namespace vofcheck
