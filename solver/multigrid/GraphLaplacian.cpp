#include "multigrid/GraphLaplacian.hpp"

#include <numeric>

namespace vofcheck {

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

} // namespace vofcheck
