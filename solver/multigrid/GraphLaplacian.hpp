#pragma once

#include "multigrid/Padded.hpp"

namespace vofcheck {

/// A symmetric matrix as conductances between cells: (A x)_i = rowSum_i x_i + the sum of weight (x_i - x_j).
struct GraphLaplacian {
    /// The faces towards one other rank, in the same order on both sides.
    struct Link {
        std::vector<int> cells;
        std::vector<double> weights;
    };

    int size() const { return static_cast<int>(rowSum.size()); }
    std::vector<double> diagonal() const;

    std::vector<int> low; ///< The end of each edge with the smaller index.
    std::vector<int> high;
    Padded<double> weights; ///< So the edge -1 has none.
    std::vector<double> rowSum;
    std::vector<Link> links;
};

/// One value for each face of each link.
using LinkValues = std::vector<std::vector<double>>;

/// How ranks talk to each other. By default there is one.
class Ranks {
public:
    virtual ~Ranks() = default;
    virtual int count() const { return 1; }
    virtual int own() const { return 0; }

    /// Replaces each link's values with those of its other side.
    virtual void swap(LinkValues& /*values*/) const {}
    virtual void sum(std::vector<double>& /*values*/) const {}

    double total(double value) const {
        std::vector<double> values{value};
        sum(values);
        return values[0];
    }
};

/// Fills `far` with the values of the cells across each link.
template <class T>
void fetchAcross(const GraphLaplacian& graph, const T* values, const Ranks& ranks, LinkValues& far) {
    far.resize(graph.links.size());
    for (std::size_t link = 0; link < far.size(); ++link) {
        far[link].clear();
        for (const int cell : graph.links[link].cells) {
            far[link].push_back(values[cell]);
        }
    }
    ranks.swap(far);
}

/// The edges at each cell: first those to lower cells, then, in falling order, those to higher ones.
struct Rows {
    explicit Rows(const GraphLaplacian& graph);

    std::vector<int> start;
    std::vector<int> middle;
    std::vector<int> cell;
    std::vector<int> edge;
};

} // namespace vofcheck
