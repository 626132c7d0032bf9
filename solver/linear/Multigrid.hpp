#pragma once

#include "linear/Network.hpp"

#include <deque>
#include <optional>

namespace vofcheck {

/// Aggregation multigrid in single precision, as a preconditioner. Every call is collective.
class Multigrid {
public:
    /// The network and the ranks must outlive it. The groups are chosen here, from the present conductances.
    Multigrid(const Network& network, const Ranks& ranks);

    /// Takes up changed conductances, and keeps the groups.
    void refresh();

    /// The right side of the next cycle. Its values should be of a size that suits single precision.
    float* input() { return levels_.front().source.data(); }

    /// An approximate solution, from zero.
    const float* cycle();

    const Rows& rows() const { return levels_.front().rows; }

private:
    struct Level {
        explicit Level(const Network& matrix);
        void refresh();

        const Network& network;
        Rows rows;
        std::optional<Aggregation> aggregation; ///< Towards the next level.
        std::vector<float> share;               ///< Of each entry of the rows: its weight over the diagonal.
        std::vector<float> diagonal;
        std::vector<float> inverse;
        std::vector<float> source;
        std::vector<float> solution;
        std::vector<float> first; ///< The first of two cycles' solutions.
        std::vector<float> image;
        std::vector<float> firstImage;
        std::vector<float> shifted; ///< The source with what comes across the links.
        LinkValues far;
    };

    void cycleAt(std::size_t depth);
    void solveAt(std::size_t depth);
    void addFromLinks(Level& level, std::vector<float>& target, float sign) const;
    void factorCoarsest();
    void solveCoarsest();

    const Ranks& ranks_;
    std::deque<Network> coarse_;
    std::deque<Level> levels_;
    std::vector<double> factor_; ///< Cholesky's, of the coarsest level of all ranks.
    int coarsestStart_ = 0;
    int coarsestSize_ = 0;
};

} // namespace vofcheck
