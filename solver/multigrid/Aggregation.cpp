#include "multigrid/Aggregation.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace vofcheck {

namespace {

/// Pairs each cell with the free neighbour that makes the best pair. The smoother must remove what differs inside a
/// group, which it does the better, the stronger their edge is beside `stiffness`: the cells' summed diagonals.
/// With `leavesOut`, a cell that a sweep alone solves, because its row sum outweighs its edges, gets none.
int pairUp(const GraphLaplacian& graph, const std::vector<double>& stiffness, bool leavesOut, std::vector<int>& pair) {
    constexpr double dominantShare = 0.25;
    constexpr int free = -2;
    constexpr double worstQuality = 12;
    // Nearly equal edges are taken in order, which gives a uniform mesh cubes.
    constexpr double clearlyBetter = 0.8;
    const Rows rows(graph);
    pair.resize(graph.size());
    for (int cell = 0; cell < graph.size(); ++cell) {
        pair[cell] = leavesOut && graph.rowSum[cell] >= dominantShare * stiffness[cell] ? Aggregation::none : free;
    }
    int pairs = 0;
    for (int cell = 0; cell < graph.size(); ++cell) {
        if (pair[cell] != free) {
            continue;
        }
        int partner = cell;
        double best = worstQuality / clearlyBetter;
        for (int entry = rows.start[cell + 1] - 1; entry >= rows.middle[cell]; --entry) {
            const int other = rows.cell[entry];
            const double weight = graph.weights[rows.edge[entry]];
            if (pair[other] == free && weight > 0) {
                const double quality =
                    stiffness[cell] * stiffness[other] / ((stiffness[cell] + stiffness[other]) * weight);
                if (quality < clearlyBetter * best) {
                    best = quality;
                    partner = other;
                }
            }
        }
        pair[cell] = pair[partner] = pairs++;
    }
    return pairs;
}

} // namespace

Aggregation::Aggregation(const GraphLaplacian& fine, const Ranks& ranks, GraphLaplacian& coarse) : group(fine.size()) {
    std::iota(group.begin(), group.end(), 0);
    edgeTarget_.resize(fine.low.size());
    std::iota(edgeTarget_.begin(), edgeTarget_.end(), 0);
    std::vector<double> stiffness = fine.diagonal();
    for (int pass = 0; pass < pairings; ++pass) {
        const GraphLaplacian& current = pass == 0 ? fine : coarse;
        Aggregation step;
        GraphLaplacian next;
        step.joinEdges(current, pairUp(current, stiffness, pass == 0, step.group), next);
        step.sumEdges(current, next);
        Padded<double> summed(next.size());
        for (int cell = 0; cell < current.size(); ++cell) {
            summed[step.group[cell]] += stiffness[cell];
        }
        for (int& each : group) {
            each = each == none ? each : step.group[each];
        }
        for (int& each : edgeTarget_) {
            each = each == none ? each : step.edgeTarget_[each];
        }
        stiffness.assign(summed.data(), summed.data() + next.size());
        coarse = std::move(next);
    }
    for (int edge = 0; edge < static_cast<int>(fine.low.size()); ++edge) {
        const auto [lower, higher] = std::minmax(group[fine.low[edge]], group[fine.high[edge]]);
        if (lower == none && higher != none) {
            looseEdges_.emplace_back(edge, higher);
        }
    }
    members_.resize(coarse.size());
    for (std::array<int, largest>& each : members_) {
        each.fill(none);
    }
    for (int cell = 0; cell < fine.size(); ++cell) {
        if (group[cell] != none) {
            *std::find(members_[group[cell]].begin(), members_[group[cell]].end(), none) = cell;
        }
    }
    joinLinks(fine, ranks, coarse);
    sumInto(fine, coarse);
}

void Aggregation::joinEdges(const GraphLaplacian& fine, int groups, GraphLaplacian& coarse) {
    const auto edges = static_cast<int>(fine.low.size());
    const auto lowOf = [&](int edge) { return std::min(group[fine.low[edge]], group[fine.high[edge]]); };
    std::vector<int> place(groups + 2, 0);
    for (int edge = 0; edge < edges; ++edge) {
        ++place[lowOf(edge) + 2];
    }
    std::partial_sum(place.begin(), place.end(), place.begin());
    std::vector<int> sorted(edges);
    for (int edge = 0; edge < edges; ++edge) {
        sorted[place[lowOf(edge) + 1]++] = edge;
    }

    edgeTarget_.assign(edges, none);
    std::vector<int> latestEdgeTo(groups, none);
    for (const int edge : sorted) {
        const int low = lowOf(edge);
        const int high = group[fine.low[edge]] + group[fine.high[edge]] - low;
        if (high == low || low == none) {
            continue;
        }
        int& target = latestEdgeTo[high];
        if (target == none || coarse.low[target] != low) {
            target = static_cast<int>(coarse.low.size());
            coarse.low.push_back(low);
            coarse.high.push_back(high);
        }
        edgeTarget_[edge] = target;
    }
    coarse.weights = Padded<double>(static_cast<int>(coarse.low.size()));
    coarse.rowSum.resize(groups);
}

// Both sides number the pairs of groups as they first meet them, and so alike.
void Aggregation::joinLinks(const GraphLaplacian& fine, const Ranks& ranks, GraphLaplacian& coarse) {
    LinkValues far;
    fetchAcross(fine, group.data(), ranks, far);
    coarse.links.resize(far.size());
    linkTarget_.resize(far.size());
    for (std::size_t link = 0; link < far.size(); ++link) {
        std::map<std::pair<int, double>, int> known;
        for (std::size_t face = 0; face < far[link].size(); ++face) {
            const int near = group[fine.links[link].cells[face]];
            if (near == none || far[link][face] == none) {
                linkTarget_[link].push_back(none);
                continue;
            }
            const auto [found, isNew] = known.emplace(std::pair(near, far[link][face]), known.size());
            if (isNew) {
                coarse.links[link].cells.push_back(near);
            }
            linkTarget_[link].push_back(found->second);
        }
    }
}

void Aggregation::sumEdges(const GraphLaplacian& fine, GraphLaplacian& coarse) const {
    std::fill_n(coarse.weights.data(), coarse.low.size(), 0);
    // No branch picks out the edges between groups: on an irregular mesh it would be taken at random.
    for (int edge = 0; edge < static_cast<int>(edgeTarget_.size()); ++edge) {
        coarse.weights[edgeTarget_[edge]] += fine.weights[edge];
    }
    coarse.weights[none] = 0;
}

// A cell without a group counts as a value of zero, so an edge to it adds to the row sum.
void Aggregation::sumInto(const GraphLaplacian& fine, GraphLaplacian& coarse) const {
    sumEdges(fine, coarse);
    std::fill(coarse.rowSum.begin(), coarse.rowSum.end(), 0);
    for (int cell = 0; cell < fine.size(); ++cell) {
        if (fine.rowSum[cell] != 0 && group[cell] != none) {
            coarse.rowSum[group[cell]] += fine.rowSum[cell];
        }
    }
    for (const auto& [edge, near] : looseEdges_) {
        coarse.rowSum[near] += fine.weights[edge];
    }
    for (std::size_t link = 0; link < linkTarget_.size(); ++link) {
        std::vector<double>& weights = coarse.links[link].weights;
        weights.assign(coarse.links[link].cells.size(), 0);
        for (std::size_t face = 0; face < linkTarget_[link].size(); ++face) {
            const int near = group[fine.links[link].cells[face]];
            if (const int target = linkTarget_[link][face]; near != none) {
                (target == none ? coarse.rowSum[near] : weights[target]) += fine.links[link].weights[face];
            }
        }
    }
}

void Aggregation::collect(const Padded<float>& fine, Padded<float>& coarse) const {
    for (int index = 0; index < static_cast<int>(members_.size()); ++index) {
        const std::array<int, largest>& at = members_[index];
        // Later groups lie further on, in the same layers of the mesh as this one's first and last cell.
        __builtin_prefetch(&at + 64);
        __builtin_prefetch(fine.data() + at.front() + 256);
        __builtin_prefetch(fine.data() + at.back() + 256);
        coarse[index] = ((fine[at[0]] + fine[at[1]]) + (fine[at[2]] + fine[at[3]])) +
                        ((fine[at[4]] + fine[at[5]]) + (fine[at[6]] + fine[at[7]]));
    }
}

} // namespace vofcheck
