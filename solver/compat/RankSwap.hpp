#pragma once

#include "compat/Compat.hpp"

#include <vector>

namespace vofcheck {

/// The ranks with which this one swaps values, and how many go each way.
struct RankSwap {
    struct Partner {
        int rank;
        int tag;
        label sent;
        label received;
    };

    /// Both arrays hold the values of one partner after another. An item is `width` values. Collective.
    template <class T>
    void swap(const T* sent, T* received, std::size_t width = 1) const {
        if (partners.empty()) {
            return;
        }
        constexpr auto mode = Foam::UPstream::commsTypes::nonBlocking;
        const label earlier = Foam::UPstream::nRequests();
        for (const auto& [rank, tag, going, coming] : partners) {
            if (coming > 0) {
                Foam::UIPstream::read(mode, rank, reinterpret_cast<char*>(received), coming * width * sizeof(T), tag);
            }
            if (going > 0) {
                Foam::UOPstream::write(mode, rank, reinterpret_cast<const char*>(sent), going * width * sizeof(T), tag);
            }
            received += coming * width;
            sent += going * width;
        }
        Foam::UPstream::waitRequests(earlier);
    }

    /// Sends the values at `sentPlaces`, and puts those that come from `firstReceived` on. Collective.
    template <class T>
    void exchange(T* values) const {
        std::vector<T> sent(sentPlaces.size());
        std::transform(sentPlaces.begin(), sentPlaces.end(), sent.begin(), [&](label place) { return values[place]; });
        swap(sent.data(), values + firstReceived);
    }

    std::vector<Partner> partners;
    std::vector<label> sentPlaces;
    label firstReceived = 0;
};

} // namespace vofcheck
