#include "multigrid/Gathering.hpp"

#include <algorithm>
#include <numeric>

namespace vofcheck {

Gathering::Share::Share(int count, const Ranks& ranks) : size(count) {
    std::vector<double> sizes(ranks.count(), 0);
    sizes[ranks.own()] = count;
    ranks.sum(sizes);
    first = static_cast<int>(std::accumulate(sizes.begin(), sizes.begin() + ranks.own(), 0.0));
    total = static_cast<int>(std::accumulate(sizes.begin(), sizes.end(), 0.0));
}

// Each rank writes its own places in a list of zeros, so the sum of the lists is the whole.
Gathering::Gathering(const GraphLaplacian& part, const Ranks& ranks, GraphLaplacian& whole)
    : ranks_(&ranks), cells_(part.size(), ranks) {
    std::vector<int> number(part.size());
    std::iota(number.begin(), number.end(), cells_.first);
    std::vector<double> ownEnds;
    for (std::size_t edge = 0; edge < part.low.size(); ++edge) {
        ownEnds.push_back(number[part.low[edge]]);
        ownEnds.push_back(number[part.high[edge]]);
    }
    LinkValues far;
    fetchAcross(part, number.data(), ranks, far);
    for (int link = 0; link < static_cast<int>(far.size()); ++link) {
        for (int face = 0; face < static_cast<int>(far[link].size()); ++face) {
            if (const double near = number[part.links[link].cells[face]]; near < far[link][face]) {
                faces_.push_back({link, face});
                ownEnds.insert(ownEnds.end(), {near, far[link][face]});
            }
        }
    }
    edges_ = Share(static_cast<int>(ownEnds.size() / 2), ranks);
    std::vector<double> ends(2L * edges_.total, 0);
    std::copy(ownEnds.begin(), ownEnds.end(), ends.begin() + 2L * edges_.first);
    ranks.sum(ends);
    for (std::size_t end = 0; end < ends.size(); end += 2) {
        whole.low.push_back(static_cast<int>(ends[end]));
        whole.high.push_back(static_cast<int>(ends[end + 1]));
    }
    whole.weights = Padded<double>(edges_.total);
    whole.rowSum.resize(cells_.total);
    sumInto(part, whole);
}

void Gathering::sumInto(const GraphLaplacian& part, GraphLaplacian& whole) const {
    std::vector<double> all(cells_.total + edges_.total, 0);
    std::copy(part.rowSum.begin(), part.rowSum.end(), all.begin() + cells_.first);
    auto next = std::copy_n(part.weights.data(), part.low.size(), all.begin() + cells_.total + edges_.first);
    for (const auto& [link, face] : faces_) {
        *next++ = part.links[link].weights[face];
    }
    ranks_->sum(all);
    std::copy_n(all.begin(), cells_.total, whole.rowSum.begin());
    std::copy(all.begin() + cells_.total, all.end(), whole.weights.data());
}

void Gathering::collect(const Padded<float>& part, Padded<float>& whole) const {
    std::vector<double> all(cells_.total, 0);
    std::copy_n(part.data(), cells_.size, all.begin() + cells_.first);
    ranks_->sum(all);
    std::copy(all.begin(), all.end(), whole.data());
}

void Gathering::takeOwn(const Padded<float>& whole, Padded<float>& part) const {
    std::copy_n(whole.data() + cells_.first, cells_.size, part.data());
}

} // namespace vofcheck
