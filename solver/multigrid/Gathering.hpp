#pragma once

#include "multigrid/GraphLaplacian.hpp"

#include <array>

namespace vofcheck {

/// Gives every rank the whole of a small graph. From there on each solves it alone, with no more messages, and groups
/// may reach across ranks. Every call is collective.
class Gathering {
public:
    Gathering(const GraphLaplacian& part, const Ranks& ranks, GraphLaplacian& whole);

    /// Renews the conductances of `whole` from those of all parts.
    void sumInto(const GraphLaplacian& part, GraphLaplacian& whole) const;

    /// Gives every rank the values of all.
    void collect(const Padded<float>& part, Padded<float>& whole) const;

    /// Takes this rank's values from those of all.
    void takeOwn(const Padded<float>& whole, Padded<float>& part) const;

private:
    /// Where this rank's items lie among those of all.
    struct Share {
        Share() = default;
        Share(int count, const Ranks& ranks);

        int size = 0;
        int first = 0;
        int total = 0;
    };

    const Ranks* ranks_;
    Share cells_;
    std::vector<std::array<int, 2>> faces_; ///< The link and the face of those that this rank makes edges of.
    Share edges_;
};

} // namespace vofcheck
