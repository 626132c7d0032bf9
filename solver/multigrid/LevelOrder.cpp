#include "multigrid/LevelOrder.hpp"

#include "multigrid/SlicedMatrix.hpp"

#include <algorithm>
#include <tuple>

namespace vofcheck {

bool isLattice(const GraphLaplacian& graph, const Ranks& ranks) {
    // On a lattice, an edge has a twin between the next two cells. That holds for over 90% of the edges in the
    // tutorials that blockMesh alone meshes, and for 20 to 50% in those of snappyHexMesh.
    constexpr double leastTwins = 0.6;
    const Rows rows(graph);
    double twins = 0;
    for (std::size_t edge = 0; edge < graph.low.size(); ++edge) {
        const int next = graph.low[edge] + 1;
        twins += static_cast<double>(std::count(rows.cell.begin() + rows.middle[next],
                                                rows.cell.begin() + rows.start[next + 1], graph.high[edge] + 1));
    }
    return ranks.total(twins - leastTwins * static_cast<double>(graph.low.size())) >= 0;
}

LevelOrder::LevelOrder(const GraphLaplacian& given) : number_(given.size()) {
    const Rows rows(given);
    const auto lowerCount = [&](int cell) { return rows.middle[cell] - rows.start[cell]; };
    const auto higherCount = [&](int cell) { return rows.start[cell + 1] - rows.middle[cell]; };
    std::vector<int> awaited(given.size());
    std::vector<std::tuple<int, int, int>> ready;
    const auto admitIfReady = [&](int cell) {
        if (awaited[cell] == 0) {
            ready.emplace_back(higherCount(cell), lowerCount(cell), cell);
        }
    };
    for (int cell = 0; cell < given.size(); ++cell) {
        awaited[cell] = lowerCount(cell);
        admitIfReady(cell);
    }
    for (int numbered = 0; !ready.empty();) {
        std::sort(ready.begin(), ready.end());
        // The cells that would leave a slice half full wait for the next level, so that no edge lies within a slice.
        const auto count = static_cast<int>(ready.size());
        const int spare = (numbered + count) % SlicedMatrix::width;
        const int taken = spare < count ? count - spare : count;
        for (int place = 0; place < taken; ++place) {
            const int cell = std::get<2>(ready[place]);
            number_[cell] = numbered++;
            for (int entry = rows.middle[cell]; entry < rows.start[cell + 1]; ++entry) {
                --awaited[rows.cell[entry]];
                admitIfReady(rows.cell[entry]);
            }
        }
        ready.erase(ready.begin(), ready.begin() + taken);
    }
}

void LevelOrder::takeEdges(const GraphLaplacian& given) {
    graph = given;
    for (std::size_t edge = 0; edge < given.low.size(); ++edge) {
        std::tie(graph.low[edge], graph.high[edge]) = std::minmax(number_[given.low[edge]], number_[given.high[edge]]);
    }
    for (GraphLaplacian::Link& link : graph.links) {
        for (int& cell : link.cells) {
            cell = number_[cell];
        }
    }
}

void LevelOrder::takeConductances(const GraphLaplacian& given) {
    graph.weights = given.weights;
    for (std::size_t link = 0; link < given.links.size(); ++link) {
        graph.links[link].weights = given.links[link].weights;
    }
}

void LevelOrder::bringIn(const double* given, double* ours) const {
    for (std::size_t cell = 0; cell < number_.size(); ++cell) {
        ours[number_[cell]] = given[cell];
    }
}

std::vector<double> LevelOrder::inOurOrder(const double* given) const {
    std::vector<double> ours(number_.size());
    bringIn(given, ours.data());
    return ours;
}

void LevelOrder::bringOut(const double* ours, double* given) const {
    for (std::size_t cell = 0; cell < number_.size(); ++cell) {
        given[cell] = ours[number_[cell]];
    }
}

} // namespace vofcheck
