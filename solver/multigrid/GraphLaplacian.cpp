#include "multigrid/GraphLaplacian.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace vofcheck {

namespace {

/// Pairs each cell with the free neighbour that makes the best pair. The smoother must remove what differs inside a
/// group, which it does the better, the stronger their edge is beside `stiffness`: the cells' summed diagonals.
int pairUp(const GraphLaplacian& graph, const std::vector<double>& stiffness, std::vector<int>& pair) {
    constexpr double worstQuality = 12;
    // Nearly equal edges are taken in order, which gives a uniform mesh cubes.
    constexpr double clearlyBetter = 0.8;
    const Rows rows(graph);
    pair.assign(graph.size(), -1);
    int pairs = 0;
    for (int cell = 0; cell < graph.size(); ++cell) {
        if (pair[cell] >= 0) {
            continue;
        }
        int partner = cell;
        double best = worstQuality / clearlyBetter;
        for (int entry = rows.start[cell + 1] - 1; entry >= rows.middle[cell]; --entry) {
            const int other = rows.cell[entry];
            const double weight = graph.weights[rows.edge[entry]];
            if (pair[other] < 0 && weight > 0) {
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

std::vector<double> GraphLaplacian::diagonal() const {
    std::vector<double> sum = rowSum;
    for (std::size_t edge = 0; edge < low.size(); ++edge) {
        sum[low[edge]] += weights[edge];
        sum[high[edge]] += weights[edge];
    }
    for (const Link& link : links) {
        for (std::size_t face = 0; face < link.cells.size(); ++face) {
            sum[link.cells[face]] += link.weights[face];
        }
    }
    return sum;
}

Rows::Rows(const GraphLaplacian& graph) : start(graph.size() + 1, 0), cell(2 * graph.low.size()), edge(cell.size()) {
    const auto edges = static_cast<int>(graph.low.size());
    for (int i = 0; i < edges; ++i) {
        ++start[graph.low[i] + 1];
        ++start[graph.high[i] + 1];
    }
    std::partial_sum(start.begin(), start.end(), start.begin());
    middle.assign(start.begin(), start.end() - 1);
    std::vector<int> end(start.begin() + 1, start.end());
    for (int i = 0; i < edges; ++i) {
        const int below = middle[graph.high[i]]++;
        const int above = --end[graph.low[i]];
        cell[below] = graph.low[i];
        cell[above] = graph.high[i];
        edge[below] = edge[above] = i;
    }
}

Aggregation::Aggregation(const GraphLaplacian& fine, int passes, const Ranks& ranks, GraphLaplacian& coarse)
    : group(fine.size()) {
    std::iota(group.begin(), group.end(), 0);
    edgeTarget_.resize(fine.low.size());
    std::iota(edgeTarget_.begin(), edgeTarget_.end(), 0);
    std::vector<double> stiffness = fine.diagonal();
    for (int pass = 0; pass < passes; ++pass) {
        const GraphLaplacian& current = pass == 0 ? fine : coarse;
        Aggregation step;
        GraphLaplacian next;
        step.joinEdges(current, pairUp(current, stiffness, step.group), next);
        step.sumInto(current, next);
        std::vector<double> summed(next.size(), 0);
        for (int cell = 0; cell < current.size(); ++cell) {
            summed[step.group[cell]] += stiffness[cell];
        }
        for (int& each : group) {
            each = step.group[each];
        }
        for (int& each : edgeTarget_) {
            each = each < 0 ? each : step.edgeTarget_[each];
        }
        stiffness = std::move(summed);
        coarse = std::move(next);
    }
    joinLinks(fine, ranks, coarse);
    sumInto(fine, coarse);
}

void Aggregation::joinEdges(const GraphLaplacian& fine, int groups, GraphLaplacian& coarse) {
    const auto edges = static_cast<int>(fine.low.size());
    const auto lowOf = [&](int edge) { return std::min(group[fine.low[edge]], group[fine.high[edge]]); };
    std::vector<int> place(groups + 1, 0);
    for (int edge = 0; edge < edges; ++edge) {
        ++place[lowOf(edge) + 1];
    }
    std::partial_sum(place.begin(), place.end(), place.begin());
    std::vector<int> sorted(edges);
    for (int edge = 0; edge < edges; ++edge) {
        sorted[place[lowOf(edge)]++] = edge;
    }

    edgeTarget_.assign(edges, -1);
    std::vector<int> latestEdgeTo(groups, -1);
    for (const int edge : sorted) {
        const int low = lowOf(edge);
        const int high = group[fine.low[edge]] + group[fine.high[edge]] - low;
        if (high == low) {
            continue;
        }
        int& target = latestEdgeTo[high];
        if (target < 0 || coarse.low[target] != low) {
            target = static_cast<int>(coarse.low.size());
            coarse.low.push_back(low);
            coarse.high.push_back(high);
        }
        edgeTarget_[edge] = target;
    }
    coarse.weights.resize(coarse.low.size());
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
            const auto [found, isNew] = known.emplace(std::pair(near, far[link][face]), known.size());
            if (isNew) {
                coarse.links[link].cells.push_back(near);
            }
            linkTarget_[link].push_back(found->second);
        }
    }
}

void Aggregation::sumInto(const GraphLaplacian& fine, GraphLaplacian& coarse) const {
    std::fill(coarse.weights.begin(), coarse.weights.end(), 0);
    std::fill(coarse.rowSum.begin(), coarse.rowSum.end(), 0);
    for (std::size_t edge = 0; edge < edgeTarget_.size(); ++edge) {
        if (edgeTarget_[edge] >= 0) {
            coarse.weights[edgeTarget_[edge]] += fine.weights[edge];
        }
    }
    for (int cell = 0; cell < fine.size(); ++cell) {
        coarse.rowSum[group[cell]] += fine.rowSum[cell];
    }
    for (std::size_t link = 0; link < linkTarget_.size(); ++link) {
        std::vector<double>& weights = coarse.links[link].weights;
        weights.assign(coarse.links[link].cells.size(), 0);
        for (std::size_t face = 0; face < linkTarget_[link].size(); ++face) {
            weights[linkTarget_[link][face]] += fine.links[link].weights[face];
        }
    }
}

} // namespace vofcheck
