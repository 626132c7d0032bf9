#pragma once

#include "Vector2D.H"
#include "compat/Compat.hpp"
#include "multigrid/GraphLaplacian.hpp"

#include <algorithm>

namespace vofcheck {

/// The multigrid's messages, through OpenFOAM's Pstream.
class FoamRanks final : public Ranks {
public:
    int count() const override { return static_cast<int>(Foam::Pstream::nProcs()); }
    int own() const override { return Foam::Pstream::myProcNo(); }

    void swap(LinkValues& values) const override {
        if (values.empty()) {
            return;
        }
        sent_ = values;
        const label earlier = Foam::UPstream::nRequests();
        for (std::size_t link = 0; link < values.size(); ++link) {
            const auto bytes = static_cast<std::streamsize>(values[link].size() * sizeof(double));
            const auto [rank, tag] = partners[link];
            if (bytes == 0) {
                continue;
            }
            Foam::UIPstream::read(Foam::UPstream::commsTypes::nonBlocking, rank,
                                  reinterpret_cast<char*>(values[link].data()), bytes, tag);
            Foam::UOPstream::write(Foam::UPstream::commsTypes::nonBlocking, rank,
                                   reinterpret_cast<const char*>(sent_[link].data()), bytes, tag);
        }
        Foam::UPstream::waitRequests(earlier);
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

    struct Partner {
        int rank;
        int tag;
    };
    std::vector<Partner> partners; ///< Of each link.

private:
    mutable LinkValues sent_;
};

} // namespace vofcheck
