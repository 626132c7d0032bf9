#pragma once

#include "compat/Compat.hpp"
#include "multigrid/GraphLaplacian.hpp"
#include "processorLduInterface.H"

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
            const Foam::processorLduInterface& side = *sides[link];
            Foam::UIPstream::read(Foam::UPstream::commsTypes::nonBlocking, side.neighbProcNo(),
                                  reinterpret_cast<char*>(values[link].data()), bytes, side.tag(), side.comm());
            Foam::UOPstream::write(Foam::UPstream::commsTypes::nonBlocking, side.neighbProcNo(),
                                   reinterpret_cast<const char*>(sent_[link].data()), bytes, side.tag(), side.comm());
        }
        Foam::UPstream::waitRequests(earlier);
    }

    void sum(std::vector<double>& values) const override {
        if (Foam::Pstream::parRun()) {
            Foam::Field<double> all(Foam::UList<double>(values.data(), static_cast<label>(values.size())));
            reduce(all, [](const Foam::Field<double>& a, const Foam::Field<double>& b) {
                return Foam::Field<double>(a + b);
            });
            std::copy(all.begin(), all.end(), values.begin());
        }
    }

    std::vector<const Foam::processorLduInterface*> sides;

private:
    mutable LinkValues sent_;
};

} // namespace vofcheck
